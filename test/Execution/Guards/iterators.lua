-- RUN: %check-output %s
-- Generic for loops that expect ipairs or next, and get something else.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local function once(_, done) if done ~= "done" then return "done", 100 end end
local callable = setmetatable({}, {__call = function(_, _, done) return once(_, done) end})
local list, step = {1, 2, 4}, ipairs {}

-- The iterator, its state and its control value.
local x = {v = step}
for _ in rounds(x, once, callable) do
  local sum = 0
  for _, n in x.v, list, 0 do sum = sum + n end
  see(sum)
end
--> 7 | 100 | 100 | 7
local endless = setmetatable({1, nil, 4}, {__index = {0, 50, 0, 60}})
local x = {v = list}
for _ in rounds(x, "text", {[1] = 5, [2] = 6}, endless) do
  local sum = 0
  for _, n in ipairs(x.v) do sum = sum + n end
  see(sum)
end
--> 7 | 0 | 11 | 115 | 7
local x = {v = 0}
for _ in rounds(x, 1.0, "2") do
  local sum = 0
  for _, n in step, list, x.v do sum = sum + n end
  see(sum)
end
--> 7 | 6 | 4 | 7

local x = {v = next}
for _ in rounds(x, once, callable) do
  local sum = 0
  for _, n in x.v, list do sum = sum + n end
  see(sum)
end
--> 7 | 100 | 100 | 7
local x = {v = list}
for _ in rounds(x, 1) do
  try(function()
    local sum = 0
    for _, n in next, x.v do sum = sum + n end
    return sum
  end)
end
--> 7 | error | 7

-- A traversal that starts from a key.
local x = {v = nil}
for _ in rounds(x, 1, 2) do
  local sum = 0
  for _, n in next, list, x.v do sum = sum + n end
  see(sum)
end
--> 7 | 6 | 4 | 7

local custom = setmetatable({}, {__pairs = function() return once end})
local x = {v = list}
for _ in rounds(x, custom, 1) do
  try(function()
    local sum = 0
    for _, n in pairs(x.v) do sum = sum + n end
    return sum
  end)
end
--> 7 | 100 | error | 7

-- With a loop in the body, the checks are not made ahead of the outer loop.
local function zero(_, i) if i == 0 then return 1, 100 end end
local address = tonumber(("%p"):format(step):match("%x+$"), 16)
local x = {v = step}
for _ in rounds(x, zero, address) do
  try(function()
    local sum = 0
    for _, n in x.v, list, 0 do for _ = 1, 2 do sum = sum + n end end
    return sum
  end)
end
--> 14 | 200 | error | 14
local x = {v = list}
for _ in rounds(x, 1) do
  try(function()
    local sum = 0
    for _, n in step, x.v, 0 do for _ = 1, 2 do sum = sum + n end end
    return sum
  end)
end
--> 14 | error | 14
local x = {v = 0}
for _ in rounds(x, 1.0) do
  local sum = 0
  for _, n in step, list, x.v do for _ = 1, 2 do sum = sum + n end end
  see(sum)
end
--> 14 | 12 | 14
local x = {v = list}
for _ in rounds(x, 1) do
  try(function()
    local sum = 0
    for _, n in next, x.v do for _ = 1, 2 do sum = sum + n end end
    return sum
  end)
end
--> 14 | error | 14
