-- RUN: %check-output %s
-- load's chunk, name and mode.

print(load("return ...")(1, nil, 3)) --> 1	nil	3
print(select("#", load("")())) --> 0
print(load(12)) --> nil	[string "12"]:1: unexpected symbol near '12'
print(load("x =", "=name")) --> nil	name:1: unexpected symbol near <eof>
print(load("\n\nx =", "@file")) --> nil	file:3: unexpected symbol near <eof>
print(load("x =", "")) --> nil	[string ""]:1: unexpected symbol near <eof>
print(pcall(load("error('e')\n"))) --> false	[string "error('e')..."]:1: e
print(load("#!shebang", "=s")) --> nil	s:1: unexpected symbol near '#'

local dumped = string.dump(load("return 7"))
print(load("", nil, "b")) --> nil	attempt to load a text chunk (mode is 'b')
print(load(dumped, nil, "t")) --> nil	attempt to load a binary chunk (mode is 't')
print(load(dumped, nil, "b")(), load("return 8", nil, "xtx")()) --> 7	8

print(pcall(load)) --> false	bad argument #1 to 'load' (function expected, got no value)
print(pcall(load, "", {})) --> false	bad argument #2 to 'load' (string expected, got table)
