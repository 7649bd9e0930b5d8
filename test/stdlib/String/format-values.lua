-- RUN: %check-output %s
-- %s shows any value, %q writes it as source, and %p gives its address.

local format = string.format
local named = setmetatable({}, { __tostring = function() return "named" end })
print(format("%s %s %s %s %s", nil, true, 1, 2.0, named)) --> nil true 1 2.0 named
print(format("[%6s] [%-6s] [%.2s] [%4.1s] [%.s]", "abc", 12, named, "abc", "abc"))
--> [   abc] [12    ] [na] [   a] []
print(#format("%s", "a\0b"), #format("%5s", ("x"):rep(300)), #format("a\0%d", 1)) --> 3	300	3
print(format("%q", 'a"\\\r\0\0001\127'), #format("%q", "\n\200")) --> "a\"\\\13\0\0001\127"	5
print(format("%q %q %q %q", 1, 0.5, math.mininteger, false)) --> 1 0x1p-1 0x8000000000000000 false
print(format("%q %q %q", 1 / 0, -1 / 0, 0 / 0)) --> 1e9999 -1e9999 (0/0)
local other = {}
print(format("%p %8p", 1, nil), format("%p", named) == format("%p", other)) --> (null)   (null)	false
local plain = {}
print(tostring(plain) == format("table: %p", plain)) --> true
