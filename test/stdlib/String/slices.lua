-- RUN: %check-output %s
-- sub and byte clip positions, which count from the end if negative.

local s, min, max = "abcde", math.mininteger, math.maxinteger
print(s:sub(2, 4), s:sub(-2), s:sub(0), s:sub(3, 3), s:sub(-100, 2), s:sub(min, max))
--> bcd	de	abcde	c	ab	abcde
print(#s:sub(4, 2), #s:sub(6), #s:sub(1, 0), #s:sub(1, min), #s:sub(max)) --> 0	0	0	0	0
print(s:byte(), s:byte(-1), s:byte(2, 100)) --> 97	101	98	99	100	101
print(select("#", s:byte(0)), select("#", s:byte(6)), select("#", s:byte(-10))) --> 0	0	0
print(("\255"):byte(), string.sub(12345, 2, 3), string.len(1.5)) --> 255	23	3
print(pcall(string.byte, ("x"):rep(2000000), 1, -1))
--> false	stack overflow (string slice too long)
