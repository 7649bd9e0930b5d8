-- RUN: %check-output %s
-- Tables and closures that are made in the frame, and get out after all.

local N = tonumber("50")
local numbers = {}
for i = 1, N do numbers[i] = i end
-- Guesses do not follow a call through a computed key.
local tools = {set = false}
tools[("SET"):lower()] = rawset
tools.set(numbers, 30, "30")

-- A side exit changes the copy in the heap, and the next read must see that.
local sum = 0
for i = 1, N do
  local point = {x = i, y = 0}
  local alias = point
  point.y = numbers[i] + 0
  local other = {x = 1, y = 2}
  sum = sum + alias.y + other.x
end
print(sum)
--> 1325

-- A list grows, or is read past its end.
sum = 0
for i = 1, N do
  local list = {i, 2}
  list[i // 40 + 2] = 5
  sum = sum + list[1] + list[2] + (list[i // 45 + 2] or 0)
end
print(sum)
--> 1727

-- An error takes a table and a closure with it.
local function fails(throw)
  for i = 1, N do
    local box, get = {i, i}, function() return i end
    if get() + box[2] == 80 then error(throw and box or get) end
  end
end
local _, box = pcall(fails, true)
local _, get = pcall(fails, false)
print(box[1], box[2], get())
--> 40	40	40

-- One iteration's object outlives the next one's.
local previous = {n = 0}
sum = 0
for i = 1, N do
  local current = {n = i}
  sum = sum + current.n - previous.n
  previous = current
end
print(sum)
--> 50

-- The frame moves while its coroutine sleeps.
local workers = {}
for id = 1, 40 do
  workers[id] = coroutine.wrap(function()
    for i = 1, 3 do
      local pair = {id, "name" .. i}
      coroutine.yield(pair[2])
      coroutine.yield(pair[1] .. pair[2])
    end
  end)
end
local last
for _ = 1, 4 do
  for id = 1, 40 do last = workers[id]() end
end
print(last)
--> 40name2
