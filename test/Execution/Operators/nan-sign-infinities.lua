-- RUN: %check-output %s
-- A NaN made from an infinite literal has the sign that the processor gives it.

local function sign(x) return string.pack(">d", x):byte() >> 7 end
local huge = tonumber("1e999")
local native = sign(huge - huge)

print(sign(1e999 - 1e999) == native, sign(1e999 * 0) == native) --> true	true
local function both(a, b) return sign(a * b) == native, sign(a + -a) == native end
for i = 0, 0 do print(both(1e999, i)) end --> true	true
