-- RUN: %check-output -std=lua5.3 %s
-- The bit32 library.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
print(bit32.band(), bit32.band(-1, 0xF0), bit32.bor(1, 1 << 32, "2"), bit32.bxor(5, 3.0))
--> 4294967295	240	3	6
print(bit32.bnot(0), bit32.btest(1, 2), bit32.btest(3, 2), require "bit32" == bit32)
--> 4294967295	false	true	true
print(bit32.lshift(1, 31), bit32.lshift(1, 32), bit32.lshift(8, -2), bit32.rshift(-1, 28))
--> 2147483648	0	2	15
print(bit32.arshift(1 << 31, 4), bit32.arshift(-1, 99), bit32.arshift(-1, -4))
--> 4160749568	4294967295	4294967280
print(bit32.lrotate(1, -1), bit32.rrotate(1, 33)) --> 2147483648	2147483648
print(bit32.extract(0xABCD, 4, 8), bit32.extract(-1, 0, 32), bit32.replace(0, -1, 4, 8))
--> 188	4294967295	4080
print(why(bit32.extract, 1, 30, 3), why(bit32.extract, 1, -1))
--> trying to access non-existent bits	bad argument #2 to 'bit32.extract' (field cannot be negative)
print(why(bit32.replace, 1, 1, 0, 0), why(bit32.bnot, 1.5))
--> bad argument #4 to 'bit32.replace' (width must be positive)	bad argument #1 to 'bit32.bnot' (number has no integer representation)
