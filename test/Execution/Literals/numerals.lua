-- RUN: %check-output %s
-- A numeral's form decides whether it is an integer or a float.

print(3, 3.0, 3., .5, 3e0, 1E2, 25e-2, 007) --> 3	3.0	3.0	0.5	3.0	100.0	0.25	7
print(0xff, 0XA, 0x.8, 0x1p4, 0xA.8p-1, 0x1e+1) --> 255	10	0.5	16.0	5.25	31

-- A decimal integer that overflows is a float, and a hexadecimal one wraps.
print(9223372036854775807, 9223372036854775808, -9223372036854775808)
--> 9223372036854775807	9.2233720368548e+18	-9.2233720368548e+18
print(0x7fffffffffffffff, 0xffffffffffffffff, 0x10000000000000002)
--> 9223372036854775807	-1	2

print(1e14, 1e15, 123456789012345.0, 0.1 + 0.2, 1e-5, 5e-324, 1e309)
--> 1e+14	1e+15	1.2345678901234e+14	0.3	1e-05	4.9406564584125e-324	inf
print(string.format("%.17g %.17g", 0.1, 9007199254740993.0))
--> 0.10000000000000001 9007199254740992

-- Equal constants of different kinds stay apart.
local function constants() return 1, 1.0, "1", 0, 0.0, -0.0 end
print(constants()) --> 1	1.0	1	0	0.0	-0.0
