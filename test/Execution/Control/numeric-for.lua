-- RUN: %check-output %s
-- A numeric for loop reads its bounds once, and counts in a hidden variable.

local function values(first, last, step)
  local seen = {}
  for i = first, last, step do seen[#seen + 1] = i end
  return "[" .. table.concat(seen, " ") .. "]"
end
print(values(1, 3, 1), values(3, 1, -1), values(1, 10, 4), values(10, 1, -4))
--> [1 2 3]	[3 2 1]	[1 5 9]	[10 6 2]
print(values(1, 0, 1), values(0, 1, -1), values(5, 5, 1), values(5, 5, -9))
--> []	[]	[5]	[5]

local function shrinking(limit)
  local step, trips = 1, 0
  for _ = 1, limit, step do limit, step, trips = 0, 100, trips + 1 end
  return trips
end
print(shrinking(4)) --> 4

local function growing(list)
  for i = 1, #list do list[#list + 1] = list[i] * 2 end
  return table.concat(list, " ")
end
print(growing({ 1, 2, 3 })) --> 1 2 3 2 4 6

local function assigned()
  local seen = ""
  for i = 1, 3 do
    i = i * 1.5
    i = i .. ";"
    seen = seen .. i
  end
  return seen
end
print(assigned()) --> 1.5;3.0;4.5;

local order = ""
local function bound(name, value)
  order = order .. name
  return value, "ignored"
end
for _ = bound("a", 1), bound("b", 2), bound("c", 1) do order = order .. "." end
print(order) --> abc..

local i = 2
for i = i, i + 1 do order = i end
print(i, order) --> 2	3
