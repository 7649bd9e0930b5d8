-- Classes with inheritance and polymorphic calls: armies that fight in rounds.

local function class(parent)
  local new_class = {}
  new_class.__index = new_class
  function new_class.new(...)
    local object = setmetatable({}, new_class)
    object:init(...)
    return object
  end
  return setmetatable(new_class, parent)
end

local Unit = class()

function Unit:init(health, strength)
  self.health = health
  self.max_health = health
  self.strength = strength
end

function Unit:is_alive() return self.health > 0 end
function Unit:armour() return 0 end
function Unit:damage() return self.strength end

function Unit:hurt(amount)
  self.health = self.health - math.max(1, amount - self:armour())
end

function Unit:act(_, enemies)
  enemies:pick():hurt(self:damage())
end

local Soldier = class(Unit)

function Soldier:init(level)
  Unit.init(self, 80 + level * 5, 6 + level)
  self.level = level
end

function Soldier:armour() return self.level end

local Knight = class(Soldier)

function Knight:armour() return Soldier.armour(self) + 3 end

function Knight:damage()
  return self.health == self.max_health and self.strength * 2 or self.strength
end

local Archer = class(Unit)

function Archer:init(level)
  Unit.init(self, 50, 9 + level)
  self.arrows = 10
end

function Archer:damage()
  if self.arrows == 0 then
    return 2
  end
  self.arrows = self.arrows - 1
  return self.strength
end

local Healer = class(Unit)

function Healer:init(level)
  Unit.init(self, 40, level)
end

function Healer:act(friends)
  local patient = friends:pick()
  patient.health = math.min(patient.max_health, patient.health + self.strength)
end

local Army = class()
local KINDS = { Soldier, Archer, Knight, Soldier, Healer }

function Army:init(size, offset)
  self.units = {}
  self.cursor = 0
  for i = 1, size do
    table.insert(self.units, KINDS[(i + offset) % #KINDS + 1].new(i * offset % 5 + 1))
  end
end

function Army:pick()
  self.cursor = (self.cursor + 7) % #self.units
  return self.units[self.cursor + 1]
end

function Army:attack(enemies)
  for _, unit in ipairs(self.units) do
    unit:act(self, enemies)
  end
  enemies:bury()
end

function Army:bury()
  for i = #self.units, 1, -1 do
    if not self.units[i]:is_alive() then
      table.remove(self.units, i)
    end
  end
end

function Army:is_beaten() return #self.units == 0 end

local wins, rounds = { red = 0, blue = 0, nobody = 0 }, 0
for battle = 1, 2400 do
  local red, blue = Army.new(60, battle), Army.new(60, battle * 3 + 1)
  local winner = "nobody"
  for _ = 1, 200 do
    rounds = rounds + 1
    red:attack(blue)
    if blue:is_beaten() then
      winner = "red"
      break
    end
    blue:attack(red)
    if red:is_beaten() then
      winner = "blue"
      break
    end
  end
  wins[winner] = wins[winner] + 1
end
print(wins.red, wins.blue, wins.nobody, rounds)
