-- RUN: %check-output %s --configurations=all
-- A caller's values live while a callee, inlined or not, fails to come back.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local function sometimes(fails)
  if fails then
    check("error path")
    error("stop")
  end
  return 1
end
pcall(function()
  local sum = 0
  for i = 1, 3 do
    local object = new("error path")
    sum = sum + sometimes(i == 3) --> error path lives
  end
end)

local function spin()
  while true do check("endless loop"); coroutine.yield() end
end
coroutine.wrap(function()
  for _ = 1, 3 do
    local object = new("endless loop")
    spin() --> endless loop lives
  end
end)()

local function descend(depth)
  if depth < 100 then return descend(depth + 1) end
  check("never returns")
  error("stop")
end
pcall(function()
  local object = new("never returns")
  descend(1) --> never returns lives
end)

-- A tail call ends the closure, whose upvalue lives on as a parameter.
local function last(object) check("upvalue passed on") end
local function job(...)
  local object = new("upvalue passed on")
  return function() return last(object) end
end
job()() --> upvalue passed on lives
