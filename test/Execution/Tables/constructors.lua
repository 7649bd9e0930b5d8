-- RUN: %check-output %s
-- Constructors number their positional items, and give a new table each time.

local t = { "a", x = 1, "b"; [10] = "ten", ["y"] = 2, "c", }
print(#t, t[1], t[2], t[3], t[10], t.x, t.y) --> 3	a	b	c	ten	1	2

local repeated = { x = 1, x = 2, y = 3, y = nil, [1] = "keyed", "positional" }
print(repeated.x, repeated.y, repeated[1], next({ absent = nil }))
--> 2	nil	positional	nil

local function computed(key, value) return { [key] = value, fixed = 0 } end
print(computed(2.0, "two")[2], computed("fixed", 1).fixed, computed(true, "yes")[true])
--> two	0	yes
print(pcall(computed, nil, 1)) --> false	constructors.lua:11: table index is nil
print(pcall(computed, 0 / 0, 1)) --> false	constructors.lua:11: table index is NaN

local function constant() return { 1, 2, 3, nested = { n = 0 } } end
local first = constant()
first[1], first[4], first.nested.n = "changed", 4, 1
local second = constant()
print(second[1], #second, second.nested.n, first.nested == second.nested) --> 1	3	0	false

local function wrap(value, times)
  for _ = 1, times do value = { value, inner = value } end
  return value
end
local wrapped = wrap("core", 2)
print(wrapped[1].inner, wrapped[1] == wrapped.inner) --> core	true

local function long(...)
  return {
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22,
    23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42,
    43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, ...
  }
end
print(#long(), #long(61, 62), long(0.5)[60], long(0.5)[61]) --> 60	62	60	0.5

local mixed = { 1, 2.0, 3 }
print(mixed[1], mixed[2], mixed[3]) --> 1	2.0	3
