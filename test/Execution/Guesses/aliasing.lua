-- RUN: %check-output %s
-- Two names may mean one table, and two keys one field.

local function fields(a, b)
  a.x = 1
  b.x = 2.5
  return a.x
end
local point = { x = 0 }
print(fields(point, { x = 0 }), fields(point, point)) --> 1	2.5

local function by_key(t, key)
  local total = 0
  for _ = 1, 3 do
    total = total + t.x + t[1]
    t[key] = 10
  end
  return total
end
print(by_key({ 1, x = 1 }, "y"), by_key({ 1, x = 1 }, "x"), by_key({ 1, x = 1 }, 1.0))
--> 6	24	24

local function shift(to, from)
  for i = 2, 16 do to[i] = from[i - 1] + 1 end
  return to[16]
end
local function zeros() return { 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 } end
local shared = zeros()
print(shift(zeros(), zeros()), shift(shared, shared)) --> 1	15

-- A store through one name widens or moves the elements of the other.
local function widen(a, b)
  local total = 0
  for i = 1, 8 do
    total = total + a[i]
    b[i + 1] = 0.5
    for _ = 1, 20 do b[#b + 1] = 0 end
  end
  return total
end
shared = zeros()
print(widen(zeros(), zeros()), widen(shared, shared)) --> 0	3.5

local function through_proxy(t, proxy)
  t.x = 1
  proxy.x = 2
  return t.x
end
print(through_proxy(point, setmetatable({}, { __newindex = point }))) --> 2

local function global_or_field(t)
  x = 1
  t.x = 2
  return x
end
print(global_or_field({}), global_or_field(_G)) --> 1	2

local row = { 0, 0 }
local grid = { row, row }
for i = 1, 2 do
  for j = 1, 2 do grid[i][j] = grid[i][j] + i end
end
print(grid[1][1], grid[2][2]) --> 3	3
