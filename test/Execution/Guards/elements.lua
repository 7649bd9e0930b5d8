-- RUN: %check-output %s
-- Accesses with computed keys, whose table, key or element changes.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local function default(t) return setmetatable(t, {__index = function() return 40 end}) end
local list = {10, 20, 30, [2.5] = 25, [100] = 1000, [0] = 0, name = 7}

-- Loads: the table.
local x = {v = {1, 2, 3}}
for _ in rounds(x, "text", {}, default {1, nil, 3}, default {}) do see(x.v[2]) end
--> 2 | nil | nil | 40 | 40 | 2
local x, key = {v = {name = 1}}, ("NAME"):lower()
for _ in rounds(x, "text", {}, default {}) do see(x.v[key]) end
--> 1 | nil | nil | 40 | 1

-- The key.
local x = {v = 1}
for _ in rounds(x, 2.0, 2.5, 100, 0, -1, 1 << 40, "name", true) do see(list[x.v]) end
--> 10 | 20 | 25 | 1000 | 0 | nil | nil | 7 | nil | 10
local x = {v = 1.0}
for _ in rounds(x, 2, 2.5, 100.0, "name") do see(list[x.v]) end
--> 10 | 20 | 25 | 1000 | 7 | 10

-- The element, whose type the next operation needs.
local x = {v = {1, 2, 3}}
for _ in rounds(x, {1, 2.5}, {1, "5"}, default {1, nil, 3}, default {}) do
  see(x.v[2] + 1)
end
--> 3 | 3.5 | 6 | 41 | 41 | 3

-- Stores that are expected to miss the array part.
local x = {v = {0, 0}}
local function doubles(t, k, v) rawset(t, k, v and 2 * v) end
for _ in rounds(x, {}, setmetatable({}, {__newindex = doubles})) do
  x.v[0] = nil
  x.v[0] = 4
  see(x.v[0])
end
--> 4 | 4 | 8 | 4

-- Stores: the key.
local x, into = {v = 1}, {0, 0, 0}
for _ in rounds(x, 2.0, 2.5, 100, 0, "name") do
  into[x.v] = 5
  see(rawget(into, x.v))
end
--> 5 | 5 | 5 | 5 | 5 | 5 | 5
local x, into = {v = 1.0}, {0, 0, 0}
for _ in rounds(x, 2, 2.5, 5e-324 * 3, 100.0, "name") do
  into[x.v] = 5
  see(rawget(into, x.v), into[3])
end
--> 5 0 | 5 0 | 5 0 | 5 0 | 5 0 | 5 0 | 5 0

-- The table.
local function doubling(t)
  return setmetatable(t, {__newindex = function(_, k, n) rawset(t, k, 2 * n) end})
end
local x = {v = {1, 2, 3}}
for _ in rounds(x, {}, doubling {1, nil, 3}) do
  x.v[2] = 5
  see(x.v[2])
end
--> 5 | 5 | 10, 5 | 5
local x = {v = {1, 2, 3}}
for _ in rounds(x, "text", 1) do try(function() x.v[2] = 5; return "ok" end) end
--> ok | error | error | ok

-- With a metatable expected, only a store over nil needs the handler.
local x = {v = doubling {1, 2, 3}}
for _ in rounds(x, doubling {1, nil, 3}) do
  x.v[2] = 5
  see(x.v[2])
end
--> 5 | 10, 5 | 5
