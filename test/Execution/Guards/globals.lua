-- RUN: %check-output %s
-- Globals that come and go, in a program that lets the global table escape.

local probe = require "Inputs.probe"
local rounds, see = probe.rounds, probe.see

local G = _G
local function set(name, value) G[name:lower()] = value end

-- A global that is expected to be there, and one that may not be.
present = 1
local x = {v = 1}
for _ in rounds(x, nil) do
  set("PRESENT", x.v)
  see(present)
end
--> 1 | nil | 1

local fallback = {__index = function() return "inherited" end}
if arg[1] then absent = 1 else absent = nil end
local x = {v = false}
for _ in rounds(x, fallback) do
  setmetatable(G, x.v or nil)
  see(absent)
end
--> nil | inherited | nil

setmetatable(G, fallback)
local x = {v = 1}
for _ in rounds(x, nil) do
  set("PRESENT", x.v)
  see(present)
end
--> 1 | inherited | 1

-- A store over nil goes to __newindex.
setmetatable(G, {__newindex = function(t, k, n) rawset(t, k, 2 * n) end})
local x = {v = 1}
for _ in rounds(x, nil) do
  rawset(G, ("STORED"):lower(), x.v)
  stored = 5
  see(stored)
end
--> 5 | 10 | 5

-- A store of nil uncovers what the global table inherits.
setmetatable(G, {__index = {shadow = "inherited"}})
local heir = setmetatable({}, {__index = G})
local x = {v = "own"}
for _ in rounds(x, nil) do
  shadow = x.v
  see(heir.shadow)
end
--> own | inherited | own
