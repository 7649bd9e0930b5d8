-- RUN: %check-output %s
-- ... holds the extra arguments, nils included, for as long as its function runs.

local function count(...) return select("#", ...) end
print(count(), count(nil), count(nil, nil), count(1, nil, 3, nil, nil)) --> 0	1	2	5

local function split(a, b, ...) return count(...), a, b, ... end
print(split()) --> 0	nil	nil
print(split(1, 2)) --> 0	1	2
print(split(1, 2, 3, nil, 5)) --> 3	1	2	3	nil	5

local function positions(...)
  local a, b = ...
  return a, b, (...), #{ ..., "x" }, ... == nil, ...
end
print(positions(1, 2, 3)) --> 1	2	1	2	false	1	2	3
print(positions()) --> nil	nil	nil	2	true

local function pick(n, ...) return select(n, ...) end
print(pick(2, "a", "b", "c")) --> b	c
print(pick(-1, "a", "b", "c"), count(pick(4, "a", "b", "c")), pick(2.0, "a", "b"))
--> c	0	b
print(pcall(pick, 0, "a"))
--> false	varargs.lua:19: bad argument #1 to 'select' (index out of range)
print(pcall(pick, -2, "a"))
--> false	varargs.lua:19: bad argument #1 to 'select' (index out of range)

local function survives_calls(...)
  count(9, 9, 9, 9, 9, 9, 9, 9, 9, 9)
  local copy = { ... }
  copy[1] = "changed"
  pcall(error, split(8, 8, 8, 8, 8, 8, 8, 8))
  return ...
end
print(survives_calls(1, 2, 3, 4, 5, 6, 7)) --> 1	2	3	4	5	6	7

local function sum(...)
  local total = 0
  for i = 1, select("#", ...) do total = total + select(i, ...) end
  return total
end
local function grow(n, ...)
  if n == 0 then return count(...), sum(...) end
  return grow(n - 1, n, ...)
end
print(sum(), sum(1, 2.5), grow(300)) --> 0	3.5	300	45150

print(count(...)) --> 0
