-- RUN: %check-output %s
-- Integers and floats compare by their exact values, and NaN is unordered.

print(1 == 1.0, 1 < 1.5, 2 <= 2.0, -0.0 == 0, 0.0 > -0.0) --> true	true	true	true	false
print(9007199254740993 == 2 ^ 53, 9007199254740993 > 2 ^ 53, 9223372036854775807 < 2 ^ 63)
--> false	true	true

local function relations(a, b)
  local holding = {}
  if a < b then holding[#holding + 1] = "<" end
  if a <= b then holding[#holding + 1] = "<=" end
  if a == b then holding[#holding + 1] = "==" end
  if a ~= b then holding[#holding + 1] = "~=" end
  if a >= b then holding[#holding + 1] = ">=" end
  if a > b then holding[#holding + 1] = ">" end
  return table.concat(holding, " ")
end
local function both_ways(a, b) print(relations(a, b) .. " | " .. relations(b, a)) end

both_ways(1, 2) --> < <= ~= | ~= >= >
both_ways(-2, -1.5) --> < <= ~= | ~= >= >
both_ways(3, 3.0) --> <= == >= | <= == >=
both_ways((1 << 53) + 1, 2 ^ 53) --> ~= >= > | < <= ~=
both_ways(-(1 << 53) - 1, -2 ^ 53) --> < <= ~= | ~= >= >
both_ways(math.maxinteger, 2 ^ 63) --> < <= ~= | ~= >= >
both_ways(math.maxinteger, 2 ^ 63 - 1024) --> ~= >= > | < <= ~=
both_ways(math.mininteger, -2 ^ 63) --> <= == >= | <= == >=
both_ways(math.mininteger + 1, -2 ^ 63) --> ~= >= > | < <= ~=
both_ways(math.mininteger, -math.huge) --> ~= >= > | < <= ~=
both_ways(math.mininteger, 0 / 0) --> ~= | ~=
both_ways(0 / 0, 0 / 0) --> ~= | ~=

local function negated(x) return not (x < 1), not (x >= 1), not (x == x) end
print(negated(0 / 0)) --> true	true	true

local function count_above(limit)
  local count = 0
  for n = (1 << 53) - 2, (1 << 53) + 2 do
    if n > limit then count = count + 1 end
  end
  return count
end
print(count_above(2 ^ 53)) --> 2
