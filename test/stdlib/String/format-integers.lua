-- RUN: %check-output %s
-- Flags, width and precision on integers.

local format = string.format
print(format("%d %i %u %d", 3.0, "-4", -1, math.mininteger))
--> 3 -4 18446744073709551615 -9223372036854775808
print(format("[%5d] [%-5d] [%05d] [%-05d]", -42, -42, -42, -42)) --> [  -42] [-42  ] [-0042] [-42  ]
print(format("[%+d] [% d] [%+ d] [%+d]", 7, 7, 7, math.mininteger))
--> [+7] [ 7] [+7] [-9223372036854775808]
print(format("[%.3d] [%06.3d] [%.0d] [%+.0d] [%3.d]", 7, -7, 0, 0, 0))
--> [007] [  -007] [] [+] [   ]
print(format("%x %X %o %x", 255, 255, 8, -1)) --> ff FF 10 ffffffffffffffff
print(format("[%#x] [%#x] [%#06X] [%#.4x]", 0, 255, 255, 255)) --> [0] [0xff] [0X00FF] [0x00ff]
print(format("[%#o] [%#o] [%#.0o] [%#.4o]", 0, 8, 0, 8)) --> [0] [010] [0] [0010]
print(format("[%c] [%3c] [%-3c] %%", 65, 66, 67), #format("%c", 0)) --> [A] [  B] [C  ] %	1
