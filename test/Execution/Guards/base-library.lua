-- RUN: %check-output %s
-- Unusual arguments to the basic and table functions that are inlined.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local x = {v = 1}
for _ in rounds(x, false, nil) do try(function() return (assert(x.v)) end) end
--> 1 | error | error | 1

local x = {v = {5}}
for _ in rounds(x, {}, "text", 1) do try(function() return (rawget(x.v, 1)) end) end
--> 5 | nil | error | error | 5
-- The bits of the least float are those of the integer 1.
local x, list = {v = 1}, {5, 6, name = 7}
for _ in rounds(x, 2.0, 5e-324, "name", 9) do see((rawget(list, x.v))) end
--> 5 | 6 | nil | 7 | nil | 5
local x = {v = {5}}
for _ in rounds(x, "text") do see((rawlen(x.v))) end
--> 1 | 4 | 1

local function pick(n, ...) return (select(n, ...)) end
local x = {v = 1}
for _ in rounds(x, -1, 0, 9, 2.0, "#") do
  try(function() return pick(x.v, "a", "b", "c") end)
end
--> a | c | error | nil | b | 3 | a

-- setmetatable: each argument, and a metatable that is protected.
local Class = {__index = {name = "class"}}
local x = {v = {}}
for _ in rounds(x, setmetatable({}, {__metatable = "locked"}), 1) do
  try(function() return setmetatable(x.v, Class).name end)
end
--> class | error | error | class
local x = {v = Class}
for _ in rounds(x, nil, 1, {__index = {name = "other"}}) do
  try(function() return setmetatable({}, x.v).name end)
end
--> class | nil | error | other | class
local x = {v = {name = "parent"}}
for _ in rounds(x, function() return "computed" end, nil) do
  see(setmetatable({}, {__index = x.v}).name)
end
--> parent | computed | nil | parent

-- table.insert and table.remove.
local function short(t) return setmetatable(t, {__len = function() return 1 end}) end
local x = {v = {1, 2}}
for _ in rounds(x, short {1, 2}, 1) do
  try(function()
    table.insert(x.v, 9)
    local second, third = x.v[2], x.v[3]
    x.v[3] = nil
    return second, third
  end)
end
--> 2 9 | 9 nil | error | 2 9
local x = {v = {1, 2}}
for _ in rounds(x, short {1, 2}, {}, {[0] = "zero"}, {[2] = "b", [1] = "a"}, 1) do
  try(function()
    local last = table.remove(x.v)
    if last == 1 or last == 2 then x.v[last] = last end
    return last
  end)
end
--> 2 | 1 | nil | zero, nil | b, a, nil | error | 2

local alike = {__eq = function() return true end}
local first = setmetatable({}, alike)
local x = {v = first}
for _ in rounds(x, setmetatable({}, alike), 1) do see(rawequal(x.v, first)) end
--> true | false | false | true
local x = {v = 1}
for _ in rounds(x, 1.0, "1", first) do see(rawequal(x.v, 1)) end
--> true | true | false | false | true

local x, guarded = {v = 1}, setmetatable({}, {__newindex = error})
for _ in rounds(x, "name", 2.0, nil, 0 / 0) do
  try(function() return rawset(guarded, x.v, 5)[x.v] end)
end
--> 5 | 5 | 5 | error | error | 5

local x = {v = 2}
for _ in rounds(x, 2.5, "0x10", true) do see(tonumber(x.v)) end
--> 2 | 2.5 | 16 | nil | 2

local proxy = setmetatable({}, {__len = function() return 2 end, __index = {7, 8}})
local x = {v = {1, 2}}
for _ in rounds(x, {1}, {1, 2, 3}, proxy, {[1] = 4, [2] = 5}) do
  local a, b = table.unpack(x.v)
  see(a, b)
end
--> 1 2 | 1 nil | 1 2 | 7 8 | 4 5 | 1 2
