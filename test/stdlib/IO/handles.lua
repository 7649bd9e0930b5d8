-- RUN: %check-output %s
-- Open and closed files, and the default ones.

print(io.open("no/such/file")) --> nil	no/such/file: No such file or directory	2
print(pcall(io.open, "name", "rw")) --> false	bad argument #2 to 'io.open' (invalid mode)
local kept
do
  local file <close> = io.tmpfile()
  kept = file
  print(io.type(file), io.type({}), tostring(file):match("^file %(.+%)$") ~= nil) --> file	nil	true
end
print(io.type(kept), kept, pcall(kept.read, kept))
--> closed file	file (closed)	false	attempt to use a closed file
print(io.stdout:close()) --> nil	cannot close standard file
print(pcall(io.stdout.write, {})) --> false	bad argument #1 to '?' (FILE* expected, got table)

local path = os.tmpname()
io.output(path)
io.write("first\n", "second\n")
print(io.close(), pcall(io.write, "x")) --> true	false	default output file is closed
io.input(path)
print(io.read(), io.lines()(), io.input():close(), pcall(io.read))
--> first	second	true	false	default input file is closed
print(io.output(io.stdout) == io.stdout, os.remove(path)) --> true	true
