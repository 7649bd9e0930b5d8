-- RUN: %check-output %s
-- A constant that does not load fails when the program runs, not when it is built.

print(load("return +")) --> nil	[string "return +"]:1: unexpected symbol near '+'
print(load("x = 1\nbreak", "=chunk")) --> nil	chunk:2: break outside loop at line 2
print(load("local x <const> = 1 x = 2", "@file.lua"))
--> nil	file.lua:1: attempt to assign to const variable 'x'
print(load("return 1", "chunk", "b")) --> nil	attempt to load a text chunk (mode is 'b')
print(load("#!/usr/bin/lua\nreturn 1", "=shebang"))
--> nil	shebang:1: unexpected symbol near '#'
print(load("\xEF\xBB\xBFreturn 1", "=bom")) --> nil	bom:1: unexpected symbol near '<\239>'
print(load("return 1")()) --> 1
