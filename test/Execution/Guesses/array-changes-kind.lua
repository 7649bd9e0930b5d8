-- RUN: %check-output %s
-- An array of integers or of floats receives something else.

local function show(list, count)
  local parts = {}
  for i = 1, count do parts[i] = tostring(list[i]) end
  return table.concat(parts, " ")
end
local function filled(value)
  local list = {}
  for i = 1, 4 do list[i] = value * i end
  return list
end
local function store(list, i, value)
  list[i] = value
  return show(list, 5)
end
print(store(filled(1), 2, 2.0), store(filled(1.0), 2, 2))
--> 1 2.0 3 4 nil	1.0 2 3.0 4.0 nil
print(store(filled(1), 5, 0.5), store(filled(0.5), 5, "x"))
--> 1 2 3 4 0.5	0.5 1.0 1.5 2.0 x
print(store(filled(1), 2, nil), store(filled(0.5), 1, false))
--> 1 nil 3 4 nil	false 1.0 1.5 2.0 nil
print(store(filled((1 << 53) + 1), 4, 0.5))
--> 9007199254740993 18014398509481986 27021597764222979 0.5 nil
print(store(filled(1), 1, math.mininteger), store(filled(1.0), 1, -0.0))
--> -9223372036854775808 2 3 4 nil	-0.0 2.0 3.0 4.0 nil

local odd = filled(1.0)
odd[2] = 0 / 0
print(#odd, odd[2] ~= odd[2], odd[2] ~= nil) --> 4	true	true

local function prefix_sums(list, at)
  for i = 2, #list do
    list[i] = list[i] + list[i - 1]
    if i == at then list[i] = list[i] / 2 end
  end
  return show(list, #list)
end
print(prefix_sums(filled(1), 0), prefix_sums(filled(1), 3)) --> 1 3 6 10	1 3 3.0 7.0

local function through_library(change)
  local list, total = filled(1), 0
  for i = 1, 4 do
    total = total + list[i]
    if i == 1 then change(list) end
  end
  return total
end
print(through_library(function(list) table.insert(list, 2, 0.5) end)) --> 6.5
print(through_library(function(list) rawset(list, 4, "0.25") end)) --> 6.25
print(through_library(function(list) table.move({ 1.5, 1.5 }, 1, 2, 3, list) end)) --> 6.0

local function sum_rows(rows)
  local total = 0
  for i = 1, #rows do
    for j = 1, 2 do total = total + rows[i][j] end
  end
  return total
end
local virtual = setmetatable({}, { __index = function(_, j) return j * 100 end })
print(sum_rows({ { 1, 2 }, { 0.5, 1.5 }, { [2] = 1, [1] = "1" }, virtual })) --> 307.0
