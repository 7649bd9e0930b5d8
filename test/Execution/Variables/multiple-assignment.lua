-- RUN: %check-output %s
-- An assignment evaluates everything before it stores anything.

local a, b, c = 1, 2.5
print(a, b, c) --> 1	2.5	nil
a, b, c = b, c, a
print(a, b, c) --> 2.5	nil	1

local function rotate(x, y, z, times)
  for _ = 1, times do x, y, z = y, z, x end
  return x, y, z
end
print(rotate(1, 2.0, "three", 4)) --> 2.0	three	1

local function indexed(t, i)
  i, t[i] = i + 1, "first"
  t[i], i = "second", i + 1
  return i, t[1], t[2], t[3]
end
print(indexed({}, 1)) --> 3	first	second	nil

local function rebound(t)
  local old = t
  t.x, t, t.y = 1, {}, 2
  return old.x, old.y, t.x, t.y
end
print(rebound({})) --> 1	2	nil	nil

local function reverse(list)
  local previous
  while list do list.next, previous, list = previous, list, list.next end
  return previous
end
local list = reverse({ 1, next = { 2, next = { 3 } } })
print(list[1], list.next[1], list.next.next[1], list.next.next.next) --> 3	2	1	nil

local calls = 0
local function three()
  calls = calls + 1
  return 1, 2, 3
end
a, b, c = three(), three()
print(a, b, c) --> 1	1	2
a, b, c = (three())
print(a, b, c) --> 1	nil	nil
a = "kept", three(), three()
print(a, calls) --> kept	5

first, second = 1, 2
first, second = second, first
print(first, second) --> 2	1
