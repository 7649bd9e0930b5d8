-- RUN: %check-output %s
-- RUN: %if x86-64 %{ %check-output %s -mcpu=x86-64 %}
-- Counted loops that run unchecked for a strip of iterations, over arrays that
-- are not what the checks before the strip hope for.

-- Guesses do not follow a store with a computed key.
local function hide(value)
  local cell = {v = false}
  cell[("V"):lower()] = value
  return cell.v
end
local N, set, inherit = #arg + 100, hide(rawset), hide(setmetatable)

local function floats(count)
  local t = {}
  for i = 1, count or N do t[i] = i * 0.5 end
  return t
end
local function sum(t)
  local total = 0
  for i = 1, N do total = total + (rawget(t, i) or 0) end
  return total
end

local function add(into, from)
  for i = 1, N do into[i] = into[i] + 2 * from[i] end
  return sum(into)
end
print(add(floats(), floats()))
--> 7575.0

-- An element of another type, at each place of the count's inner loops.
for _, key in ipairs {1, 24, 25, 40, 64, 67, 98, 99, 100} do
  local spoiled = floats()
  set(spoiled, key, 7)
  assert(add(floats(), spoiled) == 7575 - key + 14)
  set(spoiled, key, "7")
  assert(add(floats(), spoiled) == 7575 - key + 14)
  set(spoiled, key, nil)
  assert(not pcall(add, spoiled, floats()))
end

-- An array part that ends before the loop does.
local short = floats(64)
inherit(short, {__index = function() return 1.0 end})
print(add(floats(), short), (pcall(add, floats(), floats(64))))
--> 4677.0	false

-- Each iteration sees the stores of the one before, in the same table.
local function shift(into, from)
  for i = 2, N do into[i] = from[i - 1] + 1 end
  return into[N]
end
local both = floats()
print(shift(floats(), floats()), shift(both, both))
--> 50.5	99.5

-- A store changes the type of an element that was counted.
local function round(into, from)
  local total = 0.0
  for i = 1, N - 1 do
    total = total + from[i]
    into[i + 1] = i
  end
  return total
end
local same = floats()
print(round(hide(floats()), floats()), round(hide(same), same))
--> 2475.0	4851.5

-- A store changes an element that is loaded before the strip.
local function scale(into, factors, at)
  for i = 1, N do into[i] = into[i] * factors[at] end
  return into[N - 1]
end
both = floats()
print(scale(floats(), floats(), 40), scale(both, both, 40))
--> 990.0	19800.0

-- A store over nil is for __newindex.
local function fill(t)
  for i = 1, N do t[i] = 1.0 end
  return sum(t)
end
local holed = floats()
set(holed, 50, nil)
inherit(holed, {__newindex = function(t, k, v) set(t, k, 2 * v) end})
print(fill(floats()), fill(holed))
--> 100.0	101.0

-- A guard that stays in the strip hands over the whole iteration, and so must
-- not follow a store.
local keys, far = {}, floats()
for i = 1, N do keys[i] = i end
keys[60], far[1000] = 1000, 0.0
local function gather(into)
  for i = 1, N do into[i] = into[i] + far[keys[i]] end
  return sum(into)
end
local function bump(into)
  local total = 0.0
  for i = 1, N do
    into[i] = into[i] + 1
    total = total + far[keys[i]]
  end
  return sum(into) + total
end
print(gather(floats()), bump(floats()))
--> 5020.0	5120.0

-- What one arm assumes of an invariant does not hold before the loop.
local function offset(t, by)
  for i = 1, N do
    local amount = 1.0
    if by then amount = by.amount end
    t[i] = t[i] + amount
  end
  return t[N]
end
print(offset(floats(), {amount = 2.0}), offset(floats(), nil))
--> 52.0	51.0

-- A sum of floats keeps its order.
local terms = floats()
terms[1], terms[N] = 2.0 ^ 60, -2.0 ^ 60
local total = 0.0
for i = 1, N do total = total + terms[i] end
print(total)
--> 0.0

local squares = 0.0
for i = 1, N do squares = squares + 1 / (terms[i] * terms[i] + i) end
print(("%.17g"):format(squares))
--> 1.2439196838016182

-- More than one strip, and a counter at the end of the integers.
local long, count = floats(3000), 0
for i = 1, #long do long[i] = long[i] + 1 end
for i = math.maxinteger - N, math.maxinteger do
  count = count + long[i - (math.maxinteger - N - 1)]
end
print(long[1024], long[1025], long[3000], count)
--> 513.0	513.5	1501.0	2676.5
