-- RUN: %check-output %s
-- Methods are added, replaced, shadowed and removed while a call site is hot.

local Base = {}
Base.__index = Base
function Base:name() return "base" end
local Middle = setmetatable({}, Base)
Middle.__index = Middle
local Leaf = setmetatable({}, Middle)
Leaf.__index = Leaf

local object, sibling = setmetatable({}, Leaf), setmetatable({}, Leaf)
local function returning(name) return function() return name end end

-- Gives the names before and after the change, and the sibling's after it.
local function across(change)
  local before, after
  for i = 1, 200 do
    after = object:name()
    if i == 100 then
      before = after
      change()
    end
  end
  return before, after, sibling:name()
end
print(across(function() Base.name = returning("new base") end)) --> base	new base	new base
print(across(function() function Middle:name() return "middle" end end))
--> new base	middle	middle
print(across(function() rawset(Leaf, "name", returning("leaf")) end)) --> middle	leaf	leaf
print(across(function() object.name = returning("own") end)) --> leaf	own	leaf
print(across(function() object.name = nil end)) --> own	leaf	leaf
print(across(function() Leaf["na" .. "me"] = nil end)) --> leaf	middle	middle
print(across(function()
  for key, value in pairs({ name = returning("mixin") }) do Middle[key] = value end
end))
--> middle	mixin	mixin
print(across(function()
  for i = 1, 100 do Middle["filler" .. i] = i end
  Middle.name = nil
end))
--> mixin	new base	new base
print(across(function() Base.name = setmetatable({}, { __call = returning("callable") }) end))
--> new base	callable	callable
print(pcall(across, function() Base.name = nil end))
--> false	method-replaced.lua:19: attempt to call a nil value (method 'name')
