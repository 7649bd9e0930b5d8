-- RUN: %check-output %s
-- Integer keys outside the array part.

local function total(t)
  local count, sum = 0, 0
  for _, value in pairs(t) do count, sum = count + 1, sum + value end
  return count, sum
end

-- A queue's hash part is compacted where it is, over and over.
local queue, head, tail, wrong = {}, 1, 0, 0
for i = 1, 5000 do
  tail = tail + 1
  queue[tail] = i
  if i > 100 then
    if queue[head] ~= head or queue[head - 1] then wrong = wrong + 1 end
    queue[head], head = nil, head + 1
  end
end
print(wrong, total(queue)) --> 0	100	495050

-- Runs that cross zero, and that end at the limits.
for _, first in ipairs {-100, 1 << 32, math.mininteger, math.maxinteger - 199} do
  local t, wrong = {}, 0
  for i = 199, 0, -1 do t[first + i] = i end
  for i = 0, 199, 2 do t[first + i] = nil end
  for i = 0, 199 do
    if t[first + i] ~= (i % 2 == 1 and i or nil) then wrong = wrong + 1 end
  end
  print(wrong, total(t))
end
--> 0	100	10000
--> 0	100	10000
--> 0	100	10000
--> 0	100	10000

-- The storage that a large table outgrows goes back to the system.
local large = {}
for i = 1, 140000 do large[-i] = i end
print(total(large)) --> 140000	9800070000

-- The key after the array part comes and goes, while a hole moves about.
local list, wrong = {}, 0
for i = 1, 256 do list[i] = i end
for hole = 256, 1, -17 do
  list[hole] = nil
  list[257] = hole
  list[hole] = hole
  if #list ~= 257 or list[257] ~= hole then wrong = wrong + 1 end
  list[257] = nil
  if #list ~= 256 then wrong = wrong + 1 end
end
for i = 257, 600 do list[i] = i end
print(wrong, #list, total(list)) --> 0	600	600	180300
