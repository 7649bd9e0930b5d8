-- RUN: %check-output %s
-- lines reads in any formats, and closes only a file that it opened.

local path = os.tmpname()
io.open(path, "w"):write("1 one\n2 two\n"):close()
for number, _, rest in io.lines(path, "n", 1, "l") do print(number, rest) end
--> 1	one
--> 2	two
local step, _, _, opened = io.lines(path)
print(step(), step(), step(), io.type(opened)) --> 1 one	2 two	nil	closed file
print(pcall(step)) --> false	file is already closed

local file = io.open(path)
for a, _, _, _, e in file:lines(1, 1, 1, 1, 2) do print(a, #e) end
--> 1	2
--> 2	2
print(io.type(file), file:close()) --> file	true
os.remove(path)
print(pcall(io.lines, "no/such/file"))
--> false	cannot open file 'no/such/file' (No such file or directory)
