-- RUN: %check-output -std=lua5.1 %s

local function values(from, to, by)
  local seen = {}
  for i = from, to, by do
    seen[#seen + 1] = string.format("%.17g", i)
    if #seen == 4 then break end
  end
  return table.concat(seen, " ")
end

for _, case in ipairs {
  {1, 3.5, 1}, {3, 0.5, -1}, {0.1, 1, 0.7}, {"1", "2", "1"}, {1, math.huge, 1},
  {1, 1, 0}, {1, 1.5, 0}, {1, 0 / 0, 1}, {1, 0 / 0, -1},
  {2e15 + 1, 1e17, 2000000000000001 + 2e14}, {2 ^ 53 - 2, 2 ^ 54, 1},
} do
  print("[" .. values(case[1], case[2], case[3]) .. "]")
end

print(select(2, pcall(values, {}, {}, {})):match("'for'.*"))
print(select(2, pcall(values, 1, {}, {})):match("'for'.*"))
print(select(2, pcall(values, 1, 2, {})):match("'for'.*"))
--> [1 2 3]
--> [3 2 1]
--> [0.099999999999999978 0.79999999999999993]
--> [1 2]
--> [1 2 3 4]
--> [1 1 1 1]
--> []
--> []
--> []
--> [2000000000000001 4200000000000002 6400000000000003 8600000000000004]
--> [9007199254740990 9007199254740991 9007199254740992 9007199254740992]
--> 'for' initial value must be a number
--> 'for' limit must be a number
--> 'for' step must be a number
