-- RUN: %check-output %s
-- pairs and next visit each key once, even if fields are changed or cleared.

local function sample()
  local t = { 10, 20, 30, [100] = 40, [0.5] = 50, [true] = 60, x = 70, y = 80 }
  for i = 1, 40 do t["key" .. i] = i end
  return t
end
local function measure(t)
  local count, total = 0, 0
  for _, value in pairs(t) do count, total = count + 1, total + value end
  return count, total
end
print(measure(sample())) --> 48	1180
print(next({}), next({ 7 })) --> nil	1	7
print(next({ 7 }, 1), pairs({}) == next) --> nil	true

local function rewrite(t, change)
  local visits = 0
  for key, value in pairs(t) do
    visits = visits + 1
    t[key] = change(value)
  end
  return visits, measure(t)
end
print(rewrite(sample(), function() return nil end)) --> 48	0	0
print(rewrite(sample(), function(value) return value % 2 == 0 and value or nil end))
--> 48	28	780
print(rewrite({ a = 1, b = 2, c = 3 }, function() return nil end)) --> 3	0	0
print(rewrite({ 1, 2, 3, 4 }, function(value) return value ~= 2 and value or nil end))
--> 4	3	8
print(rewrite({ 1, 2, 3, 4, n = 5 }, function(value) return value / 2 end)) --> 5	5	7.5

local function clear_others(t)
  local visits = 0
  for kept in pairs(t) do
    visits = visits + 1
    for key in next, t do
      if key ~= kept then t[key] = nil end
    end
  end
  return visits, (measure(t))
end
print(clear_others(sample())) --> 1	1
print(clear_others({ a = 1, b = 2, c = 3 })) --> 1	1

local function drain(t)
  local count = 0
  while next(t) ~= nil do t[next(t)], count = nil, count + 1 end
  return count
end
print(drain(sample())) --> 48

-- A sequence built in order is visited in order.
local order = ""
for i in pairs({ "a", "b", "c", "d" }) do order = order .. i end
print(order) --> 1234
print(pcall(next, { x = 1 }, "absent")) --> false	invalid key to 'next'
