-- RUN: %check-output %s
-- The formats of read. It stops at the first that fails.

local function holding(text)
  local file = io.tmpfile()
  file:write(text):seek("set")
  return file
end
local file = holding("one\n\ntwo\nthree")
print(file:read(), #file:read("l"), #file:read("*L"), file:read(2), file:read(1), #file:read(0))
--> one	0	4	th	r	0
print(file:read("a"), #file:read("a"), file:read(0), file:read(1), file:read(9), file:read())
--> ee	0	nil	nil	nil	nil
print(holding("1 x 2"):read("n", "n", "n")) --> 1	nil
print(#holding("a\0b\n"):read()) --> 3

local long = ("0123456789"):rep(20000)
print(holding(long):read("a") == long, holding(long):read() == long) --> true	true
file = holding(long)
print(#file:read(100), #file:read(100000), #file:read(1000000)) --> 100	100000	99900
print(pcall(file.read, file, "x")) --> false	bad argument #2 to '?' (invalid format)
