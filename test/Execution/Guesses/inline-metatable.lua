-- RUN: %check-output %s
-- Each setmetatable(o, { __index = C }) makes a metatable of its own.

local Class = { kind = "class" }
local function new() return setmetatable({}, { __index = Class }) end
local function kind(object) return object.kind end

local objects = {}
for i = 1, 100 do
  objects[i] = new()
  assert(kind(objects[i]) == "class")
end
local a, b, c = objects[1], objects[2], objects[3]
print(getmetatable(a) == getmetatable(a), getmetatable(a) == getmetatable(b))
--> true	false
print(getmetatable(a).__index == Class, next(getmetatable(a), "__index")) --> true	nil

getmetatable(a).__index = { kind = "changed" }
getmetatable(b).__len = function() return 7 end
print(kind(a), kind(b), kind(c), kind(new()), #a, #b, #c)
--> changed	class	class	class	0	7	0

-- Once handed to another object, it is shared.
local twin = setmetatable({}, getmetatable(c))
getmetatable(twin).__index = function() return "twins" end
print(kind(c), kind(twin), kind(objects[4])) --> twins	twins	class

Class.kind = "renamed"
setmetatable(objects[5], nil)
print(kind(objects[4]), kind(objects[5]), getmetatable(objects[5])) --> renamed	nil	nil

local by_metatable, distinct = {}, 0
for i = 10, 19 do by_metatable[debug.getmetatable(objects[i])] = true end
for _ in pairs(by_metatable) do distinct = distinct + 1 end
print(distinct) --> 10

-- The parent is the value that the expression had at the time.
local function extend(parent) return setmetatable({}, { __index = parent }) end
local first = extend(Class)
Class = { kind = "another class" }
print(kind(first), kind(new()), kind(extend(nil)), kind(extend(type)))
--> renamed	another class	nil	table
print(pcall(function() setmetatable(setmetatable({}, { __metatable = 1 }), { __index = a }) end))
--> false	inline-metatable.lua:43: cannot change a protected metatable

-- A function of that name with typed parameters gets a real table.
do
  local function setmetatable(_, metatable) return metatable end
  print(next(setmetatable({}, { __index = 1 }))) --> __index	1
  for i = 1, 2 do print(setmetatable(i, { __index = i + 0.5 }).__index) end
  --> 1.5
  --> 2.5
end
