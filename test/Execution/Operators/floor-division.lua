-- RUN: %check-output %s
-- // rounds towards minus infinity, and fails only for an integer zero.

print(7 // 2, -7 // 2, 7 // -2, -7 // -2, -8 // 2, 0 // -5) --> 3	-4	-4	3	-4	0
print(7.0 // 2, -7 // 2.0, 7.5 // 0.5, 1 // 0.0, -1.0 // 0, -0.0 // 1)
--> 3.0	-4.0	15.0	inf	-inf	-0.0

local function divide(a, b) return a // b end
print(divide(7, 2), divide(-7, 2), divide(7, -2), divide(-7, -2), divide(-8, 2))
--> 3	-4	-4	3	-4
print(divide(math.mininteger, -1), divide(math.maxinteger, -1))
--> -9223372036854775808	-9223372036854775807
print(divide(math.mininteger, math.maxinteger), divide(-1, math.mininteger)) --> -2	0
print(divide(-7.5, 2), divide(1, math.huge), divide(-1, math.huge), divide(1e300, 0.5))
--> -4.0	0.0	-0.0	2e+300
print(pcall(divide, 1, 0)) --> false	floor-division.lua:8: attempt to divide by zero

local function by_constants(n) return n // 1, n // -1, n // 2, n // -4, n // 7 end
for _, n in ipairs({ 9, -9, math.mininteger, -9.0 }) do
  print(by_constants(n))
end
--> 9	-9	4	-3	1
--> -9	9	-5	2	-2
--> -9223372036854775808	-9223372036854775808	-4611686018427387904	2305843009213693952	-1317624576693539402
--> -9.0	9.0	-5.0	2.0	-2.0

local function countdown(total)
  for d = 2, -2, -1 do total = total + 12 // d end
  return total
end
print(pcall(countdown, 0)) --> false	floor-division.lua:28: attempt to divide by zero

-- Only a division that is reached fails, even if its result is unused.
local function maybe(reached)
  if reached then local _ = 1 // 0 end
  return "passed"
end
print(maybe(false), (pcall(maybe, true))) --> passed	false
