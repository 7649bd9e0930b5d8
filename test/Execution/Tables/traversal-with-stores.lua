-- RUN: %check-output %s
-- Stores that add no key leave a traversal where it was.

local function by_key(t)
  return function(_, key) return next(t, key) end
end

-- Returns the number of steps with a cursor, and then with `next`.
local function steps(make, change)
  local with_cursor, with_next = 0, 0
  local t = make()
  for key in pairs(t) do
    with_cursor = with_cursor + 1
    change(t, key)
  end
  t = make()
  for key in by_key(t) do
    with_next = with_next + 1
    if with_next > 1000 then break end
    change(t, key)
  end
  return with_cursor, with_next
end

-- Appending nil.
local function record() return { x = 1, y = 2, z = 3 } end
local nothing = ({})[1]
local function append_nil(t) t[#t + 1] = nothing end
for _ = 1, 3 do append_nil(record()) end
print(steps(record, append_nil)) --> 3	3

-- A list whose keys are in the hash part.
local function hashed_list()
  local t = {}
  for i = 1, 5 do t[i + 0.5] = true end
  for i = 3, 1, -1 do t[i] = i end
  return t
end
local function overwrite(t, key)
  if key == 1.5 then table.move({ 7, 8, 9 }, 1, 3, 1, t) end
end
print(steps(hashed_list, overwrite)) --> 8	8

-- Clearing a field and setting it again.
local function renew(t, key)
  local value = t[key]
  t[key] = nil
  t[key] = value
end
print(steps(hashed_list, renew)) --> 8	8

local function map()
  local t = {}
  for i = 1, 40 do t["k" .. i] = i end
  return t
end
local function renew_by_name(t, key)
  if key == "k40" then
    t.k40 = nil
    t.k40 = 0
  end
end
print(steps(map, renew_by_name)) --> 40	40

-- Long strings are equal without being one object. The reference interpreter
-- forgets a cleared one in its next collection.
collectgarbage("stop")
local function long(i) return ("-"):rep(60) .. i end
local t = {}
for i = 1, 20 do t[long(i)] = i end
local sum, key, value = 0, next(t)
while key do
  sum = sum + value
  t[long(value)] = nil
  key, value = next(t, long(value))
end
print(sum, next(t)) --> 210	nil
