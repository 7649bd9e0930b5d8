-- RUN: %check-output %s
-- An array grows, shrinks or is replaced while a loop walks it.

local function numbers(count)
  local list = {}
  for i = 1, count do list[i] = i end
  return list
end

local function grows(list)
  local i, total = 1, 0
  while i <= #list do
    if #list < 1000 then list[#list + 1] = list[i] + 1 end
    list[i] = list[i] * 2
    total, i = total + list[i], i + 1
  end
  return total, list[1], list[1000]
end
print(grows(numbers(1))) --> 1001000	2	2000

local function shrinks(list)
  local seen = {}
  for i = 1, #list do
    seen[i] = tostring(list[i])
    table.remove(list)
  end
  return table.concat(seen, " ")
end
print(shrinks(numbers(6))) --> 1 2 3 nil nil nil

local function replaced(list)
  local total = 0
  for i = 1, #list do
    total = total + (list[i] or 100)
    if i == 2 then list = { 0.5, 0.5, 0.5 } end
  end
  return total
end
print(replaced(numbers(5))) --> 203.5

local function present(list, first, last, offset)
  local count = 0
  for i = first, last do
    if list[i + offset] then count = count + 1 end
  end
  return count
end
local list = numbers(8)
print(present(list, 1, 8, 0), present(list, 1, 8, 1), present(list, -3, 20, 0)) --> 8	7	8
print(present(list, math.mininteger, math.mininteger + 3, math.mininteger)) --> 3
print(present(list, 1, 8, math.maxinteger), present(list, 1, 8, 0.5), present(list, 1, 8, 1.0))
--> 0	0	7
