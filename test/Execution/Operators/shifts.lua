-- RUN: %check-output %s
-- Shifts are logical. A negative count reverses one, and 64 or more gives zero.

print(1 << 4, 1 << 63, 1 << 64, 256 >> 4, -1 >> 1, -1 >> 64, 1 << -1, 1 >> -3)
--> 16	-9223372036854775808	0	16	9223372036854775807	0	0	8

local function shift(n, by) return n << by, n >> by end
for _, by in ipairs({ 0, 1, 32, 63, 64, 65, -1, -63, -64, 1 << 32, 2.0 }) do
  print(by, shift(-3, by))
end
--> 0	-3	-3
--> 1	-6	9223372036854775806
--> 32	-12884901888	4294967295
--> 63	-9223372036854775808	1
--> 64	0	0
--> 65	0	0
--> -1	9223372036854775806	-6
--> -63	1	-9223372036854775808
--> -64	0	0
--> 4294967296	0	0
--> 2.0	-12	4611686018427387903
print(shift(1, math.mininteger)) --> 0	0
print(shift(1, math.maxinteger)) --> 0	0
print(pcall(shift, 1, 0.5))
--> false	shifts.lua:7: number (local 'by') has no integer representation

local function by_constants(n) return n << 1, n >> 63, n << 64, n >> -2, n << -62 end
print(by_constants(-1)) --> -2	1	0	-4	3

local function nonzero_shifts()
  local count = 0
  for by = -200, 200 do
    if 1 << by ~= 0 then count = count + 1 end
  end
  return count
end
print(nonzero_shifts()) --> 64
