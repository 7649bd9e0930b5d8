-- RUN: %check-output %s
-- loadfile and dofile.

local path = os.tmpname()
local function write(...)
  assert(io.open(path, "wb")):write(...):close()
  return path
end

print(dofile(write("return 1, 2, ..."))) --> 1	2
print(loadfile(write("return x, ..."), "t", { x = "env" })("arg")) --> env	arg
print(loadfile(path, "b")) --> nil	attempt to load a text chunk (mode is 'b')
print(dofile(write("return debug.getinfo(1).source")) == "@" .. path) --> true

local LINE = "return debug.getinfo(1).currentline"
print(dofile(write("\xEF\xBB\xBF", LINE))) --> 1
print(dofile(write("#!/usr/bin/lua\n", LINE))) --> 2
print(dofile(write("\xEF\xBB\xBF# comment\r\n", LINE))) --> 2
print(select("#", dofile(write("# and nothing else")))) --> 0
print(dofile(write("#!/usr/bin/lua\n", string.dump(load(LINE))))) --> 1

local co = coroutine.wrap(dofile)
print(co(write("return coroutine.yield('out')")), co("in")) --> out	in
print(select(2, pcall(dofile, write("x ="))):sub(#path + 1)) --> :1: unexpected symbol near <eof>
os.remove(path)

print(loadfile("absent.lua")) --> nil	cannot open absent.lua: No such file or directory
print(pcall(dofile, "absent.lua")) --> false	cannot open absent.lua: No such file or directory
