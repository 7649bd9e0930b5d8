-- RUN: %check-output -std=lua5.1 %s
-- Whole numbers that only feed float arithmetic are computed as floats.

local function weight(row, column)
  local distance = row - column
  return 1 / (distance * (distance + 1) * 0.25 + row)
end
local function reciprocal(a, b) return 1 / (a * b) end

local sum, size = 0, tonumber("20")
for row = 1, size do
  for column = 1, size do sum = sum + weight(row, column) end
end
print(("%.10f"):format(sum))
--> 29.3119662744

local cases = {{0, -3}, {2 ^ 40, 2 ^ 40}, {"2", 4}, {3, 0.5}}
for _, case in ipairs(cases) do print(reciprocal(case[1], case[2])) end
--> -inf
--> 8.2718061255303e-25
--> 0.125
--> 0.66666666666667
