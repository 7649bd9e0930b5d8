-- RUN: %check-output %s
-- Errors inside a constant chunk carry its name and its own lines.

print(pcall(load("error('failed')"))) --> false	[string "error('failed')"]:1: failed
print(pcall(load("local t\nreturn t.x")))
--> false	[string "local t..."]:2: attempt to index a nil value (local 't')
print(pcall(load("\n\nerror('failed')", "=plain"))) --> false	plain:3: failed
print(pcall(load("return 1 + missing", "@file.lua", "t")))
--> false	file.lua:1: attempt to perform arithmetic on a nil value (global 'missing')
print(pcall(load("error('failed')", "text", "bt"))) --> false	[string "text"]:1: failed
print(pcall(load("error('failed')", ""))) --> false	[string ""]:1: failed
print(pcall(load("error('a chunk that is too long for all of it to be in its name')")))
--> false	[string "error('a chunk that is too long for all of it..."]:1: a chunk that is too long for all of it to be in its name
print(pcall(function() load("error('the caller', 2)")() end))
--> false	constant-errors.lua:14: the caller
