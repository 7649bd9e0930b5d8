-- RUN: %check-output %s
-- Fields behind inline caches, of tables that the caches have not seen.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

-- Computed keys, so that no constructor says where the fields are.
local function make(...)
  local t = {}
  for i, name in ipairs {...} do t[name:lower()] = i end
  return t
end

-- One shape is expected.
local x = {v = make("A", "B")}
for _ in rounds(x, {b = 7}, {}, "text") do see(x.v.b) end
--> 2 | 7 | nil | nil | 2

local Class = {name = "class"}
local x = {v = setmetatable({}, {__index = Class})}
for _ in rounds(x, {name = "own"}, {}, "text") do see(x.v.name) end
--> class | own | nil | nil | class

-- Several shapes are expected, so the cache that all sites share is used too.
local function pick(n) return n == 1 and {p = 1, q = 2} or {q = 3, p = 4} end
local x = {v = pick(1)}
for _ in rounds(x, pick(2), {r = 5, s = 6, q = 7}, {}, "text") do see(x.v.q) end
--> 2 | 3 | 7 | nil | nil | 2
local x = {v = pick(1)}
for _ in rounds(x, pick(2), {r = 5, s = 6, q = 7}, {}) do
  x.v.q = 9
  see(rawget(x.v, "p"), rawget(x.v, "q"), rawget(x.v, "r"))
end
--> 1 9 nil | 4 9 nil | nil 9 5 | nil 9 nil | 1 9 nil
local x = {v = pick(1)}
for _ in rounds(x, "text", 1) do try(function() x.v.q = 9; return "ok" end) end
--> ok | error | error | ok

-- A nil in the slot sends the lookup on, which no cached plan can say.
local inherits = {__index = {q = "inherited"}}
local hollow = setmetatable({p = 1, q = nil}, inherits)
local x = {v = pick(1)}
for _ in rounds(x, hollow) do see(x.v.q) end
--> 2 | inherited | 2

-- Enough shapes that some meet in the shared cache.
local shapes = {}
for i = 1, 3000 do
  local t = {}
  for n = 1, i % 5 do t["pad" .. n] = 0 end
  t[("Q"):lower()] = i
  shapes[i] = setmetatable(t, {})
end
local x, wrong = {v = pick(1)}, 0
for i = 1, #shapes do
  x[("V"):lower()] = shapes[i]
  if x.v.q ~= i then wrong = wrong + 1 end
end
print(wrong)
--> 0

-- A store that only replaced the field now has to add it.
local x, holder = {v = false}, {v = pick(1)}
for _ in rounds(x, "A", "B") do
  holder[("V"):lower()] = x.v and make(x.v) or pick(1)
  holder.v.q = 9
  local count = 0
  for _ in pairs(holder.v) do count = count + 1 end
  see(count, rawget(holder.v, "q"))
end
--> 2 9 | 2 9 | 2 9 | 2 9
