-- RUN: %check-output %s
-- Floats follow IEEE 754, with no reassociation or fusing.

print(1.5 + 1.5, 0.1 + 0.2 == 0.3, 1 + 2.0, 3 * 1.0, 5.0 - 5, 1e308 * 10)
--> 3.0	false	3.0	3.0	0.0	inf
print(-0.0, 0.0 * -1, -0.0 + 0, 0.0 - 0.0, -(0), 1 / -0.0) --> -0.0	-0.0	0.0	0.0	0	-inf
print(6 / 2, 7 / 2, 1 / 0, -1 / 0, 0 / 0 ~= 0 / 0) --> 3.0	3.5	inf	-inf	true

local function all(a, b) return a + b, a - b, a * b, a / b, -a end
print(all(1, 4)) --> 5	-3	4	0.25	-1
print(all(0.0, -1)) --> -1.0	1.0	-0.0	-0.0	-0.0
print(all(math.maxinteger, 1.0))
--> 9.2233720368548e+18	9.2233720368548e+18	9.2233720368548e+18	9.2233720368548e+18	-9223372036854775807
print(all(math.mininteger, -1))
--> 9223372036854775807	-9223372036854775807	-9223372036854775808	9.2233720368548e+18	-9223372036854775808

local function identities(x) return x + 0, x * 0, 0 - x, x - x == 0, x / x == 1 end
print(identities(-0.0)) --> 0.0	-0.0	0.0	true	false
print(identities(-3.0)) --> -3.0	-0.0	3.0	true	true

local function sum(a, b, c) return a + b + c, a + (b + c) end
print(sum(1e100, -1e100, 1.0)) --> 1.0	0.0
print(sum(math.maxinteger, 1, 0.0)) --> -9.2233720368548e+18	9.2233720368548e+18

local function multiply_add(a, b, c) return a * b + c end
print(multiply_add(0.1, 10, -1), multiply_add(1 + 2 ^ -30, 1 - 2 ^ -30, -1)) --> 0.0	0.0

local function tenth(x) return x / 10 end
print(tenth(3) == 0.3, 3 * 0.1 == 0.3) --> true	false

local function harmonic(n)
  local terms, total = {}, 0
  for i = 1, n do terms[i] = 1 / i end
  for i = 1, n do total = total + terms[i] end
  return total
end
print(string.format("%.17g", harmonic(1000)), harmonic(0)) --> 7.4854708605503433	0
