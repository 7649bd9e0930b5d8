-- RUN: %check-output %s
-- An error keeps the effects that came before it, and none that come after.

local function stores(t, bad)
  t.before = 1
  t.sum = t.before + bad
  t.after = 3
end
local t = {}
print((pcall(stores, t, nil)), t.before, t.sum, t.after) --> false	1	nil	nil

local function assignment(t, bad)
  t.a, t.b = 1, bad.x
end
print((pcall(assignment, t, nil)), t.a) --> false	nil

-- Totals kept in registers during a loop must be written back.
local captured, record = 0, { total = 0 }
global = 0
local function accumulate(list)
  for i = 1, 100 do
    captured = captured + 1
    record.total = record.total + list[i]
    global = global + 1
  end
end
print((pcall(accumulate, { 1, 2, 3 })), captured, record.total, global) --> false	4	6	3

local function scale(list)
  for i = 1, #list do list[i] = list[i] * 2 end
end
local list = { 1, 2, 3, 4, false, 6 }
print((pcall(scale, list)), table.unpack(list)) --> false	2	4	6	8	false	6

-- An invariant that fails is not evaluated early, or in a loop of no trips.
local trips = 0
local function invariant(count, from, options)
  for i = 1, count do
    trips = trips + 1
    if i >= from then trips = trips + options.extra end
  end
end
print(pcall(invariant, 0, 1, nil), pcall(invariant, 3, 9, nil), (pcall(invariant, 9, 4, nil)), trips)
--> true	true	false	7

local function unused(x)
  local _ = x.field
  local _ = x.n + 1
  return "passed"
end
print((pcall(unused, nil)), (pcall(unused, {})), unused({ n = 1 })) --> false	false	passed

local function locals_survive()
  local count, half, text = 0, 0.0, ""
  for i = 1, 6 do
    count, half = count + i, half + 0.5
    if not pcall(function() text = text .. i assert(i % 2 == 0) end) then count = count * 2 end
  end
  return count, half, text
end
print(locals_survive()) --> 52	3.0	123456
