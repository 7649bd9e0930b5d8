-- RUN: %check-output %s
-- pack lays values out in bytes, and unpack reads them back.

local function show(format, ...)
  local bytes = string.pack(format, ...)
  local hex = bytes:gsub(".", function(c) return ("%02x"):format(c:byte()) end)
  print(hex, string.unpack(format, bytes))
end
show("<i2 >i2 B", -2, 258, 255) --> feff0102ff	-2	258	255	6
show("<i3 I3", -8388608, 16777215) --> 000080ffffff	-8388608	16777215	7
show(">i9 I9", -1, -1) --> ffffffffffffffffff00ffffffffffffffff	-1	-1	19
show(">f d", 1.5, -2) --> 3fc00000c000000000000000	1.5	-2.0	13
show("<s2 z c2", "ab", "cd", "ef") --> 020061626364006566	ab	cd	ef	10
show("<!4 b i4 b Xi2 x b", 1, 2, 3, 4) --> 010000000200000003000004	1	2	3	4	13
print(string.pack("c4", "a") == "a\0\0\0") --> true
print(string.packsize("b i8"), string.packsize("!8 b i8"), string.packsize("!2 b i8 c3"))
--> 9	16	13
print(string.unpack("B", "abc", -1)) --> 99	4
print(string.unpack("<!2 i2", "a-b\0", 2)) --> 98	5
