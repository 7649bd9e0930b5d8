-- RUN: %check-output -std=lua5.1 %s
-- UNSUPPORTED: oracle
-- LuaJIT's bit module, with LuaJIT's results.

print(require "bit" == bit) --> true
print(bit.tobit(2 ^ 32 + 5), bit.tobit(0xFFFFFFFF), bit.tobit(2.5), bit.tobit("3.5"))
--> 5	-1	2	4
print(bit.band(0xFF, 0x3C, -1), bit.bor(1, 2, 2 ^ 31), bit.bxor(5, 3), bit.bnot(0))
--> 60	-2147483645	6	-1
print(bit.lshift(1, 31), bit.lshift(1, 33), bit.rshift(-1, 28), bit.arshift(-256, 4))
--> -2147483648	2	15	-16
print(bit.tohex(bit.rol(0x12345678, 8)), bit.tohex(bit.ror(0x12345678, -4)))
--> 34567812	23456781
print(bit.tohex(bit.bswap(0x12345678)), bit.tohex(-2, -4), bit.tohex(255, 10))
--> 78563412	FFFE	00000000ff
print(pcall(function() local n = bit.band(1, {}) end))
--> false	bit.lua:16: bad argument #2 to 'band' (number expected, got table)

local hash = 5381
for i = 1, 1000 do hash = bit.bxor(bit.lshift(hash, 5) + hash, i / 2) end
print(hash) --> 1078694853

-- Sums of small numbers need no check, unless a factor may make them large.
local large = tonumber("4503599627370497")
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
