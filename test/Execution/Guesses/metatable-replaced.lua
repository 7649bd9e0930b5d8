-- RUN: %check-output %s
-- An object's class, or its class's parent, changes while a site is hot.

local function class(name)
  local new = { name = name }
  new.__index = new
  return new
end
local Cat, Dog, Kitten = class("cat"), class("dog"), class(nil)
local pet, other = setmetatable({ age = 1 }, Cat), setmetatable({ age = 2 }, Cat)

local function after(change)
  local name
  for i = 1, 200 do
    name = pet.name
    if i == 100 then change() end
  end
  return name, other.name, pet.age
end
print(after(function() setmetatable(pet, Dog) end)) --> dog	cat	1
print(after(function() setmetatable(pet, nil) end)) --> nil	cat	1
print(after(function() setmetatable(pet, Kitten) end)) --> nil	cat	1
print(after(function() setmetatable(Kitten, Cat) end)) --> cat	cat	1
print(after(function() setmetatable(Kitten, Dog) end)) --> dog	cat	1
print(after(function() Dog.__index = Cat end)) --> cat	cat	1
print(after(function() Dog.__index = function(_, key) return "any " .. key end end))
--> any name	cat	1
print(after(function() rawset(Kitten, "__index", nil) end)) --> nil	cat	1
print(after(function() Kitten.__index = { name = "late" } end)) --> late	cat	1
print(after(function() Cat.__index, pet.age = Kitten.__index, nil end)) --> late	late	nil

local function states()
  local On, Off = class("on"), class("off")
  function On:toggle() setmetatable(self, Off) return 1 end
  function Off:toggle() setmetatable(self, On) return 100 end
  local switch, total = setmetatable({}, On), 0
  for _ = 1, 9 do total = total + switch:toggle() end
  return total, switch.name
end
print(states()) --> 405	off
