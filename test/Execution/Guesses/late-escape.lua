-- RUN: %check-output %s
-- A table, closure or vararg list that is usually temporary sometimes gets out.

local kept = {}
local function rarely_kept()
  local total = 0
  for i = 1, 300 do
    local point = { x = i, y = 0 }
    if i % 100 == 0 then kept[#kept + 1] = point end
    point.y = point.x * 2
    total = total + point.y
  end
  return total
end
print(rarely_kept(), kept[1].y, kept[3].y, kept[1] == kept[2]) --> 90300	200	600	false

local function previous_trip()
  local last, total = { n = 0 }, 0
  for i = 1, 5 do
    local current = { n = i }
    total = total + current.n * last.n
    last = current
  end
  return total
end
print(previous_trip()) --> 40

local function through_metamethod(other)
  local temporary = { n = 1 }
  local _ = temporary + other
  return temporary.n
end
print(through_metamethod(setmetatable({}, { __add = function(t) t.n = "seen" end })))
--> seen

local function thrown(n)
  local details = { n = n }
  details.n = details.n + 1
  if n > 1 then error(details) end
  return details.n
end
print(thrown(1), select(2, pcall(thrown, 5)).n) --> 2	6

local function either(flag)
  local a, b = { n = 1 }, { n = 2 }
  local chosen = flag and a or b
  chosen.n = 0
  return a.n, b.n, chosen == a
end
print(either(true)) --> 0	2	true
print(either(false)) --> 1	0	false

local function arguments(keep, ...)
  local list = { ... }
  local function count() return #list end
  if keep then kept = count end
  list[#list + 1] = "end"
  return count()
end
print(arguments(true, 1, 2), arguments(false), kept()) --> 3	1	3
