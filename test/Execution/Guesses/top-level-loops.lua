-- RUN: %check-output %s
-- Guesses fail in loops of the main chunk, whose locals outlive each loop.

local total, step = 0, 1
for i = 1, 1000 do
  total = total + step
  if i == 400 then step = 0.5 elseif i == 800 then step = "2" end
end
print(total, step) --> 1000.0	2

count = 0
local function as_float() count = count + 0.0 end
while count < 100 do
  count = count + 1
  if count == 50 then as_float() end
end
print(count) --> 100.0

local list = {}
for i = 1, 100 do list[i] = i end
for i = 2, #list do
  list[i] = list[i] + list[i - 1]
  if i == 50 then list[75] = 0.5 end
end
print(list[74], list[75], list[100]) --> 2775	2775.5	4975.5

local Shape = { sides = 3 }
Shape.__index = Shape
function Shape:corners() return self.sides end
local shape, corners = setmetatable({}, Shape), 0
for i = 1, 100 do
  corners = corners + shape:corners()
  if i == 20 then shape.sides = 4
  elseif i == 40 then function Shape:corners() return -self.sides end
  elseif i == 60 then shape.sides = nil
  elseif i == 80 then setmetatable(shape, { __index = { corners = function() return 0.5 end } })
  end
end
print(corners) --> 10.0

local rounded, n = 0, 0
repeat
  n = n + 1
  rounded = rounded + math.floor(n / 4)
  if n == 50 then math.floor = math.ceil end
until n == 100
print(rounded) --> 1262
