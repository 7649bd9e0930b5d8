-- RUN: %check-output -std=lua5.1 %s
-- The basic functions, in a program whose globals the optimizer can follow.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
print(unpack({ 1, 2, 3 }, 2), rawlen, table.unpack, table.pack, utf8, warn, math.type)
--> 2	nil	nil	nil	nil	nil	nil
print(why(function() unpack("abc") end))
--> bad argument #1 to 'unpack' (table expected, got string)
print(xpcall(function(...) return select("#", ...) end, error, 1, 2)) --> true	0
print(xpcall(error, "no function")) --> false	error in error handling
print(select(2.9, "a", "b", "c")) --> b	c
print(tonumber("0x1F", 16), tonumber(11, 2), tonumber("1.5", 10), tonumber("-1", 2))
--> 31	3	1.5	1.844674407371e+19
print(tonumber("1 1", 2), tonumber(" z ", 36), tonumber("1e400")) --> nil	35	inf

-- A number is a message like any other.
print(pcall(function() error(42) end)) --> false	base.lua:19: 42
print(pcall(function() assert(false, 42) end)) --> false	base.lua:20: 42
print(why(function() assert(false, {}) end), why(function() assert(nil, nil) end))
--> bad argument #2 to 'assert' (string expected, got table)	assertion failed!

local odd = setmetatable({}, { __tostring = function() return false end })
print(tostring(odd), why(print, odd)) --> false	'tostring' must return a string to 'print'
print("cut\0here", 1e15) --> cut	1e+15
local saved = tostring
tostring = function(v) return "<" .. type(v) .. ">" end
print(1, nil) --> <number>	<nil>
tostring = saved

local proxy = newproxy(true)
getmetatable(proxy).__len = function() return 7 end
print(type(proxy), #newproxy(proxy), getmetatable(newproxy()), type(gcinfo()))
--> userdata	7	nil	number
print(why(function() newproxy(io.stdout) end))
--> bad argument #1 to 'newproxy' (boolean or proxy expected)
