-- RUN: %check-output %s
-- Inline caches and records, while the classes that they rely on change.

-- The compiler cannot tell that this sets anything.
local put = _G[("RAWSET"):lower()]

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

-- Reads often enough to fill any cache, and gives each different result.
local function watch(read, object)
  local seen = {}
  for _ = 1, 2500 do
    local text = tostring(read(object))
    if text ~= seen[#seen] then seen[#seen + 1] = text end
  end
  return table.concat(seen, ",")
end

-- A key comes and goes at each level.
local Base = class()
local Middle = class(Base)
local object = setmetatable({}, class(Middle))
local function color(t) return t.color end
print(watch(color, object)) --> nil
put(Base, "color", "base")
print(watch(color, object)) --> base
put(Middle, "color", "middle")
print(watch(color, object)) --> middle
put(Middle, "color", nil)
print(watch(color, object)) --> base
put(Base, "color", nil)
print(watch(color, object)) --> nil

-- A class gives a default to a record's empty slot.
local Point = {}
Point.__index = Point
local point, sum = setmetatable({x = 1, depth = nil}, Point), 0
for i = 1, 9000 do
  if i % 3000 == 0 then put(Point, "depth", i == 3000 and 5 or nil) end
  sum = sum + point.x + (point.depth or 0)
end
print(sum) --> 24000

-- Tables that each have a metatable are expected to have their fields.
local function counter(i)
  return setmetatable({count = i}, {__index = {count = 1000}, __newindex = function() sum = sum - 1 end})
end
local function bump(t) t.count = t.count + 1 end
sum = 0
for i = 1, 100 do
  local t = counter(i)
  if i > 90 then put(t, "count", nil) end
  bump(t)
  sum = sum + t.count
end
print(sum) --> 14175

-- A class gets another parent, and then another handler.
put(Base, "color", "base")
print(watch(color, object)) --> base
setmetatable(Middle, {__index = {color = "adopted"}})
print(watch(color, object)) --> adopted
put(Middle, "__index", function() return "computed" end)
print(watch(color, object)) --> computed

-- Other keys make a class's slots move, and then its hash entries.
local _ = {k1 = 0, k2 = 0, k3 = 0, k4 = 0, k5 = 0, k6 = 0, k7 = 0, k8 = 0, k9 = 0}
for _, prefix in ipairs {"k", "no field "} do
  local Growing = class()
  for i = 1, 4 do put(Growing, prefix .. i, i) end
  put(Growing, "size", 0)
  local instance, results = setmetatable({}, Growing), {}
  local function size(t) return t.size end
  for i = 5, 9 do
    watch(size, instance)
    put(Growing, prefix .. i, i)
    put(Growing, "size", i)
    results[#results + 1] = watch(size, instance)
  end
  print(table.concat(results, " "))
end
--> 5 6 7 8 9
--> 5 6 7 8 9

-- A key that never rests, so that its class refuses to be relied on.
local Restless = class()
local restless, wrong = setmetatable({mood = nil, n = 0}, Restless), 0
for i = 1, 3000 do
  local value = i // 3 % 2 == 0 and i or nil
  put(Restless, "current", value)
  put(Restless, "mood", value)
  if restless.current ~= value or restless.mood ~= value then wrong = wrong + 1 end
end
print(wrong) --> 0

-- The same for handlers, with flushes from another class in between.
local Locked, Other = class(), class()
local other, blocked = setmetatable({}, Other), 0
local function block() blocked = blocked + 1 end
local function one() return 1 end
local function two() return 2 end
for i = 1, 3000 do
  local locks = i // 3 % 2 == 0
  put(Locked, "__newindex", locks and block or nil)
  put(Locked, "__add", locks and one or two)
  if i % 7 == 0 then put(Other, "__len", other.missing or function() return i end) end
  local t = setmetatable({}, Locked)
  t.field = i
  if (t.field == nil) ~= locks or t + t ~= (locks and 1 or 2) then wrong = wrong + 1 end
end
print(wrong, blocked) --> 0	1500

-- A lookup without a cache follows a new `__index` too, whatever the shape.
local Switch, name = {}, ("NAME"):lower()
local followers = {setmetatable({}, Switch), setmetatable({x = 1}, Switch), setmetatable({}, Switch)}
-- As a metatable, the third has a shape of its own.
setmetatable({}, followers[3])
for i = 1, 10 do
  put(Switch, "__index", i % 3 ~= 0 and {name = i} or nil)
  for _, follower in ipairs(followers) do
    if follower[name] ~= (i % 3 ~= 0 and i or nil) then wrong = wrong + 1 end
  end
end
print(wrong) --> 0

-- Stores that need more room than the table has, of nil too.
local function fill(t, v) t.a, t.b, t.c, t.d, t.e, t.f, t.g, t.h = 1, 2, 3, v, v, 6, 7, 8 end
for i = 1, 100 do
  local t = select(i % 2 + 1, table.pack(), table.pack(i))
  local v = i % 5 ~= 0 and i or nil
  fill(t, v)
  if t.a + t.b + t.c + t.f + t.g + t.h ~= 27 or t.d ~= v or t.e ~= v then wrong = wrong + 1 end
end
print(wrong) --> 0

-- Tables of one shape whose hash parts differ.
local Default = class()
put(Default, "name", "default")
local maps = {}
for i = 1, 50 do
  maps[i] = setmetatable({}, Default)
  put(maps[i], "no field", true)
  put(maps[i], "name", i % 2 == 0 and i or nil)
end
for i, map in ipairs(maps) do
  if map.name ~= (i % 2 == 0 and i or "default") then wrong = wrong + 1 end
end
print(wrong) --> 0
