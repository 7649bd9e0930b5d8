-- RUN: %check-output %s
-- A finalizer waits for the end of its object's scope.

local finalized = {}
local Resource = {__gc = function(object) finalized[object.name] = true end}
local function acquire(name) return setmetatable({name = name}, Resource) end
local function isHeld(name, ...)
  collectgarbage()
  collectgarbage()
  return not finalized[name]
end

local function scoped(parameter)
  local lock = acquire("lock")
  print(isHeld("lock"), isHeld("parameter")) --> true	true
  lock = nil
end
scoped(acquire("parameter"))

print(pcall(function()
  local lock = acquire("failing")
  error(isHeld("failing")) --> false	true
end))
