-- RUN: %check-output %s
-- What pack and unpack refuse.

local function fails(...) print(select(2, pcall(...))) end
fails(string.pack, "y") --> invalid format option 'y'
fails(string.pack, "i17", 1) --> integral size (17) out of limits [1,16]
fails(string.pack, "c", "") --> missing size for format option 'c'
fails(string.pack, "Xz") --> bad argument #1 to 'string.pack' (invalid next option for option 'X')
fails(string.pack, "!4 i3", 1)
--> bad argument #1 to 'string.pack' (format asks for alignment not power of 2)
fails(string.pack, "bb", 1) --> bad argument #3 to 'string.pack' (number expected, got nil)
fails(string.pack, "b", 128) --> bad argument #2 to 'string.pack' (integer overflow)
fails(string.pack, "B", -1) --> bad argument #2 to 'string.pack' (unsigned overflow)
fails(string.pack, "c1", "ab") --> bad argument #2 to 'string.pack' (string longer than given size)
fails(string.pack, "s1", ("x"):rep(256))
--> bad argument #2 to 'string.pack' (string length does not fit in given size)
fails(string.pack, "z", "\0") --> bad argument #2 to 'string.pack' (string contains zeros)
fails(string.packsize, "s") --> bad argument #1 to 'string.packsize' (variable-length format)
fails(string.packsize, "c2000000000 c2000000000")
--> bad argument #1 to 'string.packsize' (format result too large)
fails(string.unpack, "i4", "abc") --> bad argument #2 to 'string.unpack' (data string too short)
fails(string.unpack, "s8", ("\255"):rep(9))
--> bad argument #2 to 'string.unpack' (data string too short)
fails(string.unpack, "z", "abc")
--> bad argument #2 to 'string.unpack' (unfinished string for format 'z')
fails(string.unpack, "b", "a", 3)
--> bad argument #3 to 'string.unpack' (initial position out of string)
fails(string.unpack, "i9", ("\1"):rep(9)) --> 9-byte integer does not fit into Lua Integer
