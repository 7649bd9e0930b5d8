-- RUN: %check-output %s
-- A traversal sees each key once although the table becomes weak under it.

local function visit(iterate, moment)
  local t = { 1, 2, a = 4, b = 8, c = 16, [2.5] = 32, [true] = 64 }
  for n = 7, 12 do t["key" .. n] = 1 << n end
  local sum, step = 0, 0
  for key, value in iterate(t) do
    sum, step, t[key] = sum + value, step + 1, nil
    if step == moment then setmetatable(t, { __mode = "kv" }) end
  end
  return sum == 8191 and next(t) == nil
end

local function by_key(t)
  return function(_, key) return next(t, key) end
end
local all = true
for moment = 1, 13 do all = all and visit(pairs, moment) and visit(by_key, moment) end
print(all)
--> true
