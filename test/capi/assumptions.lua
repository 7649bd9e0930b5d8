-- C code changes what the optimizer would otherwise take for granted, while the
-- loops that depend on it are running.
-- RUN: %check-output-with(objects)

local c = require "c_objects"

--- What `step` gives before and after `change`.
local function around(step, change)
  local seen = {}
  for i = 1, 200 do
    if i == 101 then change() end
    seen[(i + 99) // 100] = step(i)
  end
  print(seen[1], seen[2])
end

LIMIT = 1
function answer() return 42 end
around(function() return LIMIT + 1 end, function() c.setGlobal("LIMIT", 0.5) end) --> 2	1.5
around(function() return answer() end, function() c.setGlobal("answer", function() return "new" end) end) --> 42	new

local sum = 0
for i = 1, 200 do
  if i == 101 then c.setField(package.loaded.math, "floor", math.ceil) end
  sum = sum + math.floor(i + 0.5) - i
end
print(sum) --> 100

local Base = {name = function() return "base" end}
local object = setmetatable({x = 1}, {__index = Base})
local sibling = setmetatable({x = 1}, {__index = Base})
around(function() return object:name() end, function() c.setField(object, "name", function() return "own" end) end) --> base	own
around(function() return object.x * 2 end, function() c.setField(object, "x", "4") end) --> 2	8
around(function() return object.late end, function() c.setField(Base, "late", true) end) --> nil	true
around(function() return object.late end, function() c.setField(c.getMetatable(object), "__index", {late = 1}) end) --> true	1
print(sibling.late) --> true

local numbers = {1, 2, 3}
around(function() return numbers[2] + #numbers end, function() c.set(numbers, 2, 0.5) c.set(numbers, 4, 4) end) --> 5	4.5

around(function(i) return (pcall(function() return (i).half end)) end, function() c.setMetatable(0, {__index = {}}) end) --> false	true
around(function() return (pcall(nil)) end, function() c.setMetatable(nil, {__call = type}) end) --> false	true

-- The source names neither a mode nor a finalizer, but locals last their scope.
local function scope()
  local unused = c.box "guard"
  for _ = 1, 3 do c.collect() end
  return c.finalized()
end
print(scope()) --> 0
local weak = c.setMetatable({}, {["__mo" .. ("de"):lower()] = "v"})
for i = 1, 100 do weak[i] = {} end
c.collect()
local left = 0
for _ in pairs(weak) do left = left + 1 end
print(left < 10) --> true
