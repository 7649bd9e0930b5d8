-- RUN: %check-output %s
-- __tostring, __name, __pairs and __metatable.

local shown = setmetatable({}, { __tostring = function() return "shown" end })
print(shown, tostring(shown), ("%s|%6s"):format(shown, shown))
--> shown	shown	shown| shown
print(pcall(tostring, setmetatable({}, { __tostring = function() return {} end })))
--> false	'__tostring' must return a string

local named = setmetatable({}, { __name = "Account" })
print(tostring(named):match("^Account: ") ~= nil, type(named)) --> true	table
print(pcall(function() return named + 1 end))
--> false	library-events.lua:12: attempt to perform arithmetic on a Account value (upvalue 'named')
print(pcall(function() return named < 1 end))
--> false	library-events.lua:14: attempt to compare Account with number

local backwards = {
  __pairs = function(list)
    return function(_, i) if i > 1 then return i - 1, list[i - 1] end end, list, #list + 1
  end,
}
local function walk(t)
  local seen = ""
  for key, value in pairs(t) do seen = seen .. key .. value end
  return seen
end
print(walk({ "a", "b", "c" }), walk(setmetatable({ "a", "b", "c" }, backwards)))
--> 1a2b3c	3c2b1a

local sealed = setmetatable({}, { __metatable = "sealed", __index = { works = true } })
print(getmetatable(sealed), sealed.works) --> sealed	true
print(pcall(function() setmetatable(sealed, nil) end))
--> false	library-events.lua:32: cannot change a protected metatable
print(getmetatable(setmetatable({}, { __metatable = false })), getmetatable({}))
--> false	nil
