-- RUN: %check-output %s
-- Tables that are made in the frame, and get out through a metamethod.

local N = tonumber("50")

-- A handler keeps the objects that it is given.
local kept = {}
local Plain = {}
local Keeper = {__index = function(t)
  kept[#kept + 1] = t
  return 1
end}
local classes = {}
for i = 1, N do classes[i] = i % 20 == 0 and Keeper or Plain end
local sum = 0
for i = 1, N do
  local point = setmetatable({x = i}, classes[i])
  sum = sum + (point.first or 0) + (point.second or 0)
  point.x = point.x + 100
end
print(sum, #kept, kept[1] == kept[2], kept[2] == kept[3], kept[1].x, kept[4].x)
--> 4	4	true	false	120	140
