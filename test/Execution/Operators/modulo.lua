-- RUN: %check-output %s
-- % takes the sign of its divisor.

print(7 % 3, -7 % 3, 7 % -3, -7 % -3, -6 % 3, 6 % -3) --> 1	2	-2	-1	0	0
print(5.5 % 2, -5.5 % 2, 5.5 % -2, 7 % 2.0, -6.0 % 3, 6.0 % -3)
--> 1.5	0.5	-0.5	1.0	-0.0	0.0

local function mod(a, b) return a % b end
print(mod(7, 3), mod(-7, 3), mod(7, -3), mod(-7, -3), mod(-6, 3)) --> 1	2	-2	-1	0
print(mod(math.mininteger, -1), mod(math.mininteger, math.maxinteger))
--> 0	9223372036854775806
print(mod(1, math.mininteger), mod(math.maxinteger, -2)) --> -9223372036854775807	-1
print(mod(5.5, 2), mod(-5.5, 2), mod(5.5, -2), mod(-5.5, -2), mod(-6.0, 3))
--> 1.5	0.5	-0.5	-1.5	-0.0
print(mod(5, math.huge), mod(-5, math.huge), mod(5, -math.huge), mod(-5, -math.huge))
--> 5.0	inf	-inf	-5.0
print(mod(1e300, 7), mod(2 ^ 63, 10), mod(1, 0.1), mod(-1e-300, 1)) --> 1.0	8.0	0.1	1.0
print(mod(1, 0.0) ~= mod(1, 0.0), mod(math.huge, 2) ~= mod(math.huge, 2)) --> true	true
print(pcall(mod, 1, 0)) --> false	modulo.lua:8: attempt to perform 'n%0'

local function by_constants(n) return n % 1, n % -1, n % 8, n % -8, n % 10 end
for _, n in ipairs({ 13, -13, math.mininteger, -13.5 }) do
  print(by_constants(n))
end
--> 0	0	5	-3	3
--> 0	0	3	-5	7
--> 0	0	0	0	2
--> 0.5	-0.5	2.5	-5.5	6.5

local function consistent()
  for a = -20, 20 do
    for b = -5, 5 do
      if b ~= 0 and a // b * b + a % b ~= a then return false end
    end
  end
  return true
end
print(consistent()) --> true
