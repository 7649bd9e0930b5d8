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
