-- RUN: %check-output %s
-- All strings share one metatable, and so may the values of any other type.

local meta = getmetatable("")
print(meta.__index == string, ("x").absent, ("x")[1], getmetatable(1))
--> true	nil	nil	nil
print(pcall(function() ("x").field = 1 end))
--> false	other-types.lua:7: attempt to index a string value (constant 'x')

local function shout(text) return text:shout() end
print(pcall(shout, "a"))
--> false	other-types.lua:10: attempt to call a nil value (method 'shout')
function string.shout(text) return text:upper() .. "!" end
print(shout("a")) --> A!

local function at(text, i) return text[i], text:len() end
meta.__index = function(text, key)
  return type(key) == "number" and string.sub(text, key, key) or string[key]
end
print(at("abc", 2)) --> b	3

local function operators(text) return text % 2, text + 1, #text end
print(operators("7")) --> 1	8	1
meta.__mod = string.rep
meta.__add = function(a, b) return a .. b end
meta.__len = function() return "never used" end
print(operators("7")) --> 77	71	1

local function double(n) return n:double() end
local function field(value) return value.field end
debug.setmetatable(0, { __index = { double = function(n) return n * 2 end } })
debug.setmetatable(nil, { __index = function(_, key) return "nil." .. key end })
print(double(4), double(0.25), field(nil)) --> 8	0.5	nil.field
debug.setmetatable(0, nil)
debug.setmetatable(nil, nil)
print(pcall(double, 4))
--> false	other-types.lua:29: attempt to index a number value (local 'n')
