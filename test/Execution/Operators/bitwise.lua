-- RUN: %check-output %s
-- Bitwise operators work on 64 bits, and accept floats with an integer value.

print(12 & 10, 12 | 10, 12 ~ 10, ~0, ~5, -1 & 0xFFFFFFFF) --> 8	14	6	-1	-6	4294967295
print(1 | 2 ~ 3 & 4 << 1, 2.0 | 1, 2 ^ 53 & -1, ~-0.0) --> 3	3	9007199254740992	-1

local function all(a, b) return a & b, a | b, a ~ b, ~a end
print(all(0xF0F0, 0x0FF0)) --> 240	65520	65280	-61681
print(all(math.mininteger, -1))
--> -9223372036854775808	-1	9223372036854775807	9223372036854775807
print(all(6.0, 3)) --> 2	7	5	-7
print(all(-2 ^ 63, 1.0))
--> 0	-9223372036854775807	-9223372036854775807	9223372036854775807
print(pcall(all, "12", 1))
--> false	bitwise.lua:7: attempt to perform bitwise operation on a string value (local 'a')
print(pcall(all, 1.5, 1))
--> false	bitwise.lua:7: number (local 'a') has no integer representation
print(pcall(all, 1, 2 ^ 63))
--> false	bitwise.lua:7: number (local 'b') has no integer representation
print(pcall(all, 0 / 0, 1))
--> false	bitwise.lua:7: number (local 'a') has no integer representation
print(pcall(all, math.huge, 1))
--> false	bitwise.lua:7: number (local 'a') has no integer representation
print(pcall(all, 1, {}))
--> false	bitwise.lua:7: attempt to perform bitwise operation on a table value (local 'b')
print(pcall(all, true, 1))
--> false	bitwise.lua:7: attempt to perform bitwise operation on a boolean value (local 'a')

local function scramble(state, rounds)
  for _ = 1, rounds do
    state = state ~ state << 13
    state = state ~ state >> 7
    state = state ~ state << 17
  end
  return state
end
print(scramble(1, 100), scramble(1.0, 100), scramble(1.0, 0))
--> -7504011922755506488	-7504011922755506488	1.0
