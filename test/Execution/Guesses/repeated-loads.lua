-- RUN: %check-output %s
-- A field that is read twice has changed in between, late in a hot loop.

local KEY = ("X"):lower()
local function late(round, usual, last) return ({usual, last})[round // 200 + 1] end
local function check(body)
  local result
  for round = 1, 200 do
    local t = {x = 1}
    result = body(t, late(round, {x = 1}, t), round)
  end
  print(result)
end

check(function(t, alias) local a = t.x alias.x = 2 return a + t.x end)
--> 3
check(function(t, alias) local a = t.x alias[KEY] = 3 return a + t.x end)
--> 4
check(function(t, alias) local a = t.x rawset(alias, KEY, 4) return a + t.x end)
--> 5
check(function(t, alias, round)
  local a = t.x
  if round == 200 then alias.x = 5 end
  return a + t.x
end)
--> 6
check(function(t, alias)
  local sum = t.x
  for _ = 1, 3 do sum = sum + t.x alias.x = 10 end
  return sum
end)
--> 22

local class = {__index = {y = 1}}
check(function(t, alias)
  local a = t.y or 0
  setmetatable(alias, class)
  return a + (t.y or 0)
end)
--> 1

local count = 0
local counter = setmetatable({}, {__index = function() count = count + 1 return count end})
check(function(t, _, round) t = late(round, t, counter) return t.x + t.x end)
--> 3
