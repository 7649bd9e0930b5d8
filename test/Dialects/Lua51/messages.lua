-- RUN: %check-output -std=lua5.1 %s
-- Errors are in lua5.1's words, and a tail call leaves a level behind.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
local t, text = {}, "x"
print(why(function() return t.a.b end)) --> attempt to index field 'a' (a nil value)
print(why(function() local s = text; return s + 1 end))
--> attempt to perform arithmetic on local 's' (a string value)
print(why(function() return "1" + t end))
--> attempt to perform arithmetic on upvalue 't' (a table value)
print(why(function() return text .. t end))
--> attempt to concatenate upvalue 't' (a table value)
print(why(function() undefined() end)) --> attempt to call global 'undefined' (a nil value)
print(why(function() t:method() end)) --> attempt to call method 'method' (a nil value)
print(why(function() for _ in 1 do end end)) --> attempt to call a number value
print(why(function() for _ in string.rep do end end))
--> bad argument #1 to '(for generator)' (string expected, got nil)
print(why(string.rep), why(function() setmetatable(t, 1) end))
--> bad argument #1 to '?' (string expected, got no value)	bad argument #2 to 'setmetatable' (nil or table expected)
print(why(function() return text:rep(io.stdout) end))
--> bad argument #1 to 'rep' (number expected, got userdata)
print(why(function() return ({ rep = string.rep }):rep(1) end))
--> calling 'rep' on bad self (string expected, got table)

local function fail(level) error("failed", level) end
local function forward(level) return fail(level) end
print(pcall(function() forward(2) end)) --> false	failed
print(pcall(function() forward(3) end)) --> false	messages.lua:30: failed

local function trace() print(debug.getinfo(2, "S").what, debug.traceback("here"):match(".*'outer'")) end
function t:method() return trace() end
local function outer() t:method() end
outer()
--> tail	here
--> stack traceback:
--> 	messages.lua:32: in function <messages.lua:32>
--> 	(tail call): ?
--> 	messages.lua:34: in function 'outer'
print(debug.traceback(nil), pcall(loadstring("error('x')", "@" .. ("d/"):rep(30))))
--> nil	false	...d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/d/:1: x
print(loadstring("?" .. ("-"):rep(70)))
--> nil	[string "?--------------------------------------------------------------..."]:1: unexpected symbol near '?'
