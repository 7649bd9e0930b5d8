-- RUN: %check-output %s
-- ^ always gives a float, binds tighter than a unary operator, and groups right.

print(2 ^ 2, 2 ^ -1, 2 ^ 0.5, 0 ^ 0, 2 ^ 53, 2 ^ 63, 2 ^ 1024)
--> 4.0	0.5	1.4142135623731	1.0	9.007199254741e+15	9.2233720368548e+18	inf
print(-2 ^ 2, (-2) ^ 2, 2 ^ 3 ^ 2, (2 ^ 3) ^ 2, 2 ^ -2 ^ 2) --> -4.0	4.0	512.0	64.0	0.0625

local function power(a, b) return a ^ b end
print(power(3, 2), power(-2, 3), power(10, 15), power(0, -1), power(-0.0, -1))
--> 9.0	-8.0	1e+15	inf	-inf
print(power(0 / 0, 0), power(1, 0 / 0), power(-8, 0.5) ~= power(-8, 0.5)) --> 1.0	1.0	true

-- These exponents invite replacements that differ at the edges.
local function root(x) return x ^ 0.5 end
local function small(x) return x ^ 0, x ^ 1, x ^ 2, x ^ -1 end
print(root(9), root(-0.0), root(-math.huge)) --> 3.0	0.0	inf
print(small(4294967296)) --> 1.0	4294967296.0	1.844674407371e+19	2.3283064365387e-10
print(small(-0.0)) --> 1.0	-0.0	0.0	-inf

local function cubes_agree()
  local exponents = { 3, "3" }
  for i = 1, 200 do
    local x = i / 7
    if x ^ 3 ~= x ^ exponents[i % 2 + 1] then return false end
  end
  return true
end
print(cubes_agree()) --> true
