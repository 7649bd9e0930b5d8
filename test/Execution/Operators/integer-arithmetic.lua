-- RUN: %check-output %s
-- Integer arithmetic wraps around, whether folded or done at run time.

local max, min = math.maxinteger, math.mininteger
print(7 + 2, 7 - 9, 7 * -2, -(-7), 2 + 3 * 4 - -1) --> 9	-2	-14	7	15
print(9223372036854775807 + 1, -9223372036854775807 - 2, 4294967296 * 4294967296)
--> -9223372036854775808	9223372036854775807	0
print(max + 1 == min, min - 1 == max, -min == min, max * max, min * -1 == min)
--> true	true	true	1	true

local function all(a, b) return a + b, a - b, a * b, -a end
print(all(max, 2)) --> -9223372036854775807	9223372036854775805	-2	-9223372036854775807
print(all(min, -1))
--> 9223372036854775807	-9223372036854775807	-9223372036854775808	-9223372036854775808
print(all(2147483647, 1)) --> 2147483648	2147483646	2147483647	-2147483647
print(all(9007199254740993, 3))
--> 9007199254740996	9007199254740990	27021597764222979	-9007199254740993

-- An optimizer that assumes no overflow would fold these to true.
local function grows(n) return n + 1 > n end
local function doubles(n) return n * 2 // 2 == n end
print(grows(1), grows(max), doubles(1), doubles(max)) --> true	false	true	false

local function factorial(n)
  local product = 1
  for i = 2, n do product = product * i end
  return product
end
print(factorial(20), factorial(21), factorial(66))
--> 2432902008176640000	-4249290049419214848	0

local steps, n = 0, max - 3
while n > 0 do n, steps = n + 1, steps + 1 end
print(steps, n) --> 4	-9223372036854775808
