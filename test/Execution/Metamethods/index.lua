-- RUN: %check-output %s
-- __index is consulted for absent keys only, and may lead on through other values.

local base = { inherited = "base", shadowed = "base", [2] = "base", [true] = "base" }
local middle = setmetatable({ shadowed = "middle", off = false }, { __index = base })
local object = setmetatable({ "own", nil, "own", own = false }, { __index = middle })
print(object.inherited, object.shadowed, object.own, object.off, object.absent)
--> base	middle	false	false	nil
print(object[1], object[2], object[2.0], object[4], object[true], rawget(object, 2))
--> own	base	base	nil	base	nil

-- A function gets the table in the chain that it belongs to.
setmetatable(base, { __index = function(t, key) return t == base and key, "dropped" end })
print(object.absent, object[7], object[2.5], object[7.0], object[nil])
--> absent	7	2.5	7.0	nil

local calls = 0
local fibonacci = setmetatable({ 1, 1 }, {
  __index = function(t, n)
    calls = calls + 1
    t[n] = t[n - 1] + t[n - 2]
    return t[n]
  end,
})
print(fibonacci[80], fibonacci[80], calls, #fibonacci)
--> 23416728348467685	23416728348467685	78	80

local function chain(length)
  local t = { root = "reached" }
  for _ = 1, length do t = setmetatable({}, { __index = t }) end
  return t
end
print(chain(100).root, setmetatable({}, { __index = "text" }).len == string.len)
--> reached	true

local loop = {}
setmetatable(loop, { __index = loop })
print(pcall(function() return loop.x end))
--> false	index.lua:38: '__index' chain too long; possible loop
print(pcall(function() return setmetatable({}, { __index = 5 }).x end))
--> false	index.lua:40: attempt to index a number value
