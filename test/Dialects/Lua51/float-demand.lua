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

-- Sums of small numbers need no check, unless a factor may make them large.
local bit, large = require "bit", tonumber("4503599627370497")
for i = 1, 2 do
  local small = bit.band(i, 1) + bit.bnot(0)
  print(1 / (small * -3), ("%.0f"):format(bit.bnot(i) * 1073741825 * 4194305 + small))
  print(("%.0f"):format(large + large + small))
end
--> -inf	-9007201410613250
--> 9007199254740994
--> 0.33333333333333	-13510802115919876
--> 9007199254740992
for i = 1, 2 do
  local bits = bit.bnot(bit.lshift(i, 29))
  print(("%.0f"):format(bits * 1048575 * 1023 % 7))
end
--> 0
--> -128
