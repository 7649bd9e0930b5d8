-- RUN: %check-output %s
-- Inline caches last through a collection, but keep nothing alive.

local function put(t, name, value) rawset(t, name:lower(), value) end

-- Later classes take the addresses of dead ones.
local function kind(t) return t.kind end
local function total(n, read)
  local Class = {}
  put(Class, "__index", Class)
  for i = 1, n % 3 do put(Class, ({"left", "right"})[i], 0) end
  put(Class, "kind", n)
  local sum = 0
  for _ = 1, 5 do sum = sum + read(setmetatable({}, Class)) end
  return sum, Class.left, Class.right
end
local wrong = 0
for n = 1, 100 do
  if total(n, kind) ~= 5 * n then wrong = wrong + 1 end
  collectgarbage()
end
print(wrong) --> 0

-- So does later code, whose caches lie within it.
local Lasting = {}
Lasting.__index = Lasting
local lasting = setmetatable({}, Lasting)
for n = 1, 100 do
  local read = load("local t = ... return t." .. (n % 2 == 0 and "kind" or "left"))
  put(Lasting, "kind", n)
  put(Lasting, "left", -n)
  for _ = 1, 5 do
    if read(lasting) ~= (n % 2 == 0 and n or -n) then wrong = wrong + 1 end
  end
  read = nil
  collectgarbage()
  put(Lasting, "kind", nil)
end
print(wrong) --> 0

-- A cache that has lasted still hears of a change.
local Parent = {kind = "parent"}
local Child = setmetatable({}, {__index = Parent})
local object = setmetatable({}, {__index = Child})
for _ = 1, 5 do kind(object) end
collectgarbage()
put(Child, "kind", "child")
print(kind(object)) --> child

-- A class dies though caches have seen it.
local classes = setmetatable({}, {__mode = "k"})
local function use_once()
  local Class = {kind = 1, __add = function() return 0 end}
  Class.__index = Class
  classes[Class] = true
  for _ = 1, 5 do
    local t = setmetatable({}, Class)
    t.size = kind(t) + (t + t)
  end
end
use_once()
collectgarbage()
collectgarbage()
print(next(classes)) --> nil

-- So does a handler that only a weak metatable holds.
local Weak = setmetatable({}, {__mode = "v"})
local operand, holder = setmetatable({}, Weak), {}
local function install(n)
  holder[1] = function() return n end
  Weak.__add = holder[1]
end
local function add(t)
  local sum = 0
  for _ = 1, 5 do sum = sum + (t + t) end
  return sum
end
install(#holder + 1)
print(pcall(add, operand)) --> true	5
holder[1] = nil
collectgarbage()
collectgarbage()
print((pcall(add, operand))) --> false

-- And a parent, whether its metatable became weak before a lookup or after.
local function inherit(Metatable, heir, name)
  holder[1] = {[name] = true}
  Metatable.__index = holder[1]
  return heir[name]
end
for _, early in ipairs {true, false} do
  local Metatable, name = {}, tostring(early)
  local heir = setmetatable({}, Metatable)
  if early then setmetatable(Metatable, {__mode = "v"}) end
  local before = inherit(Metatable, heir, name)
  setmetatable(Metatable, {__mode = "v"})
  holder[1] = nil
  collectgarbage()
  collectgarbage()
  print(before, heir[name])
end
--> true	nil
--> true	nil
