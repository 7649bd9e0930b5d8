-- RUN: %check-output %s
-- Fields in fixed slots, of tables that stop having the expected shape.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local function point(a, b) return {a = a, b = b} end
-- Guesses do not see this metatable being set.
local function with(t, metatable) return coroutine.wrap(setmetatable)(t, metatable) end

-- Loads.
local x = {v = point(1, 2)}
for _ in rounds(x, {b = 3, a = 4}, {}, "text", with(point(1), {__index = {b = 9}})) do
  see(x.v.b)
end
--> 2 | 3 | nil | nil | 9 | 2

-- Stores.
local doubles = {__newindex = function(t, k, n) rawset(t, k, 2 * n) end}
local x = {v = point(1, 2)}
for _ in rounds(x, {b = 3, a = 4}, {}, with(point(1), doubles)) do
  x.v.b = 5
  see(rawget(x.v, "a"), rawget(x.v, "b"))
end
--> 1 5 | 4 5 | nil 5 | 1 10, 1 5 | 1 5
local x = {v = point(1, 2)}
for _ in rounds(x, "text", 1) do try(function() x.v.b = 5; return "ok" end) end
--> ok | error | error | ok

-- A field whose class has a default for it.
local Box = {size = 1}
Box.__index = Box
local function box(size) return setmetatable({size = size}, Box) end
local x = {v = box(5)}
for _ in rounds(x, box(nil), {other = 2, size = 3}) do see(x.v.size) end
--> 5 | 1 | 3 | 5

-- A class's field goes and comes back, while an object inherits it.
local Base = {level = "base"}
local Class = setmetatable({level = "class"}, {__index = Base})
local object = setmetatable({}, {__index = Class})
local x = {v = "first"}
for _ in rounds(x, nil, "second") do
  Class.level = x.v
  see(object.level)
end
--> first | base | second | first

-- Only a store over nil goes to __newindex.
local function counted(n) return setmetatable({count = n}, doubles) end
local x = {v = counted(1)}
for _ in rounds(x, counted(nil), {other = 2, count = 3}) do
  x.v.count = 5
  see(x.v.count)
end
--> 5 | 10, 5 | 5 | 5
