-- Chunks and the debug interface. Only the module's imports tell the compiler
-- to keep the functions' variables and text.
-- RUN: %check-output-with(reflection)

local c = require "c_reflection"

print(c.load "return 1 + 1"()) --> 2
print(c.load "return +") --> bytes:1: unexpected symbol near '+'	3
print(c.load("return", "b")) --> attempt to load a text chunk (mode is 'b')	3
print(pcall(c.load, "return !")) --> true	unreadable	2
print(c.loadFile "absent.lua") --> cannot open absent.lua: No such file or directory	6
print(load(c.serialize(function(x) return x * 2 end))(21), c.serialize(print)) --> 42

local function named(a, b)
  print(c.info(0)) --> C [C]:-1 [-1--1] info 'field' 0...
  print(c.info(1)) --> Lua reflection.lua:16 [14-18] named 'local' 2
  print(c.info(2)) --> main reflection.lua:19 [0-0] (null) '' 0...
end
named()
print(c.info(named), c.info(9)) --> Lua reflection.lua:-1 [14-18] (null) '' 2

local thread = coroutine.create(function() coroutine.yield() end)
print(c.info(0, thread), coroutine.resume(thread)) --> nil	true
print(c.info(1, thread)) --> Lua reflection.lua:22 [22-22] (null) '' 0
print(c.traceback(thread))
--> message
--> stack traceback:
--> 	[C]: in function 'coroutine.yield'
--> 	reflection.lua:22: in function <reflection.lua:22>

local first, second = 1, 2
local function getFirst() return first end
local function getSecond() return second end
print(c.swapCaptured(1, getFirst, "new")) --> 1	first
print(getFirst(), first, c.swapCaptured(2, getFirst, 0)) --> new	new
print(c.join(getFirst, getSecond), getFirst()) --> true	2
local closure = c.capture "old"
print(c.swapCaptured(1, closure, "new") .. ".", closure(), debug.getinfo(closure, "u").nups) --> old.	new	1

print(c.collector()) --> 0 1 160 1 1
c.catchWarnings() --> from C
warn("from", "Lua") --> from|Lua
