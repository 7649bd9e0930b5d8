-- RUN: %check-output %s
-- Numeric fors with float limits, and generic fors with inlined iterators.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local x = {v = 3.5}
for _ in rounds(x, 3, -0.5, 0 / 0, -math.huge, "4", {}) do
  try(function()
    local up, down = 0, 0
    for _ = 1, x.v do up = up + 1 end
    for i = 5, x.v, -1 do
      down = down + 1
      if i < -3 then break end
    end
    return up, down
  end)
end
--> 3 2 | 3 3 | 0 6 | 0 10 | 0 10 | 4 2 | error | 3 2

local x, step = {v = 6.0}, tonumber("2")
for _ in rounds(x, 6.5, 5, 2.0 ^ 70) do
  local last
  for i = 1, x.v, step do
    last = i
    if i > 10 then break end
  end
  see(last)
end
--> 5 | 5 | 5 | 11 | 5

local function upto(limit, i)
  if i < limit then return i + 1, i * 2 end
end
local function fails() error("stop") end
local callable = setmetatable({}, {__call = function(_, limit, i) return upto(limit - 1, i) end})
local x = {v = upto}
for _ in rounds(x, function() return nil, 1 end, callable, fails, 7) do
  try(function()
    local sum = 0
    for i, twice in x.v, 3, 0 do sum = sum + i + twice end
    return sum
  end)
end
--> 12 | 0 | 5 | error | error | 12

local function named() return debug.getinfo(1, "n").name end
for _ = 1, 2 do
  for name in named do
    print(name)
    break
  end
end
--> for iterator
--> for iterator
