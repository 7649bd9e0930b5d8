-- RUN: %check-output %s
-- REQUIRES: target={{.*windows.*}}
-- Reading without "b" drops the CR of a CR LF. Writing adds none.

local path = os.tmpname()
local function show(...)
  print((table.concat({...}, "|"):gsub("\r", "R"):gsub("\n", "N")))
end
local function read(mode, ...)
  local file <close> = assert(io.open(path, mode))
  return file:read(...)
end
local function write(text) assert(io.open(path, "w")):write(text):close() end

write "a\r\nb\rc\r\r\n12\r\nd\n\r"
show(read("rb", "a")) --> aRNbRcRRN12RNdNR
show(read("r", "a")) --> aNbRcRN12NdNR
show(read("r", "l", "L", "n", "l", "l", "l")) --> a|bRcRN|12||d|R
show(read("r", 1, 1, 2, 0, 3)) --> a|N|bR||cRN
show(read("rb", "l")) --> aR
show(io.lines(path)()) --> a

local file = assert(io.open(path, "r+"))
print(file:read(), file:seek()) --> a	3
file:write("x\n"):seek("set")
show(file:read(4)) --> aNxN
file:close()
show(read("rb", 6)) --> aRNxNc

-- Some pair lies across the end of the C library's buffer.
write(("x\r\n"):rep(10000))
print(read("r", "a") == ("x\n"):rep(10000)) --> true
os.remove(path)

file = io.tmpfile()
file:write("a\r\n"):seek("set")
show(file:read "a") --> aRN
