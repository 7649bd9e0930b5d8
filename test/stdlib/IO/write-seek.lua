-- RUN: %check-output %s
-- Writing, seeking and buffering.

local path = os.tmpname()
local function contents()
  local file <close> = io.open(path)
  return file:read("a")
end
local file = io.open(path, "w+b")
print(file:write("a ", 1, " ", 2.5, " ", 3.0, " ", 1e100) == file, #contents()) --> true	0
print(file:flush(), contents()) --> true	a 1 2.5 3 1e+100
print(file:seek(), file:seek("set", 2), file:seek("cur", 2), file:seek("end", -1)) --> 16	2	4	15
print(file:seek("set", -1)) --> nil	Invalid argument	22
print(file:setvbuf("no"), file:write("!") and contents(), file:close())
--> true	a 1 2.5 3 1e+10!	true
io.open(path, "a"):write("?"):close()
print(contents()) --> a 1 2.5 3 1e+10!?
print(io.open(path):write("x")) --> nil	Bad file descriptor	9
print(pcall(io.write, {})) --> false	bad argument #1 to 'io.write' (string expected, got table)
os.remove(path)
