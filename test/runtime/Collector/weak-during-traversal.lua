-- RUN: %check-output %s
-- A traversal sees each key once although the table becomes weak under it.

local function filled()
  local t = { 1, 2, a = 4, b = 8, c = 16, [2.5] = 32, [true] = 64 }
  for n = 7, 12 do t["key" .. n .. ("."):rep(n % 2 * 50)] = 1 << n end
  return t
end

local function visit(iterate, weaken, clears, moment)
  local t, mt = filled(), {}
  setmetatable(t, mt)
  local sum, step = 0, 0
  for key, value in iterate(t) do
    sum, step = sum + value, step + 1
    if clears then t[key] = nil end
    if step == moment then weaken(t, mt) end
  end
  return sum == 8191 and step == 13 and (next(t) == nil) == clears
end

local function by_key(t)
  return function(_, key) return next(t, key) end
end
local function at_once(t) setmetatable(t, { __mode = "kv" }) end
local function by_collection(_, mt)
  mt.__mode = "k"
  collectgarbage()
end

local function always(iterate, weaken)
  for moment = 1, 13 do
    if not visit(iterate, weaken, true, moment) then return moment end
    if not visit(iterate, weaken, false, moment) then return -moment end
  end
  return true
end
print(always(pairs, at_once), always(pairs, by_collection)) --> true	true
print(always(by_key, at_once), always(by_key, by_collection)) --> true	true

-- Here the compiler sees the iterator, and follows a cursor.
local wrong = 0
for moment = 1, 13 do
  local t, sum, step = filled(), 0, 0
  for _, value in pairs(t) do
    sum, step = sum + value, step + 1
    if step == moment then at_once(t) end
  end
  if sum ~= 8191 then wrong = wrong + 1 end
end
print(wrong) --> 0
