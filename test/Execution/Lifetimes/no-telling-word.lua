-- RUN: %check-output %s --no-gc-stress
-- Values live although the source names neither the collector nor weak tables.

local weak = setmetatable({}, {["__" .. ("MODE"):lower()] = "v"})
local function new(name)
  local object = {}
  weak[name] = object
  return object
end

-- Allocates until a collection has cleared some of a row of weak entries.
local function churn(...)
  for i = 1, 10 do weak[i] = {} end
  local last
  repeat
    for i = 1, 1000 do last = {i, last and 0} end
    local left = 0
    for i = 1, 10 do left = left + (weak[i] and 1 or 0) end
  until left < 10
end

local function unused(parameter)
  local object = new("local")
  churn()
  print(weak["local"] ~= nil, weak.parameter ~= nil) --> true	true
end
unused(new("parameter"))

-- Here the only thing that can collect is an allocation in the same function.
local function allocating()
  local object, holder, upvalue = new("allocating"), {field = false}, false
  local function peek() return upvalue end
  holder.field, upvalue = new("field"), new("upvalue")
  local last
  for i = 1, 1000000 do last = {i} end
  local a, b, c = weak.allocating, weak.field, weak.upvalue
  holder.field, upvalue = false, false
  print(a ~= nil, b ~= nil, c ~= nil) --> true	true	true
end
allocating()
