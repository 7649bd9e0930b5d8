-- RUN: awk '{ for (n = /FILL$/ ? 5500 : 1; n; n--) print }' %s >%t.lua
-- RUN: %luac -dump-lir %t.lua | FileCheck %s
-- RUN: %check-output %t.lua
-- CHECK: guard_cache {{.*}} compact

-- A large program asks the runtime to search the cache that all sites share.
-- The marked lines are repeated to make this one large.

local function fill1(n)
  n = n + 1 -- FILL
  return n
end
local function fill2(n)
  n = n + 1 -- FILL
  return n
end
local function fill3(n)
  n = n + 1 -- FILL
  return n
end
local function fill4(n)
  n = n + 1 -- FILL
  return n
end
print(fill4(fill3(fill2(fill1(math.random(9))))) > 0) --> true

local function pick(n) return n == 1 and {p = 1, q = 2} or {q = 3, p = 4} end
local x = {v = pick(1)}
-- It is passed `...` so that it is not inlined into the loop.
local function read(...) return x.v.q end

local hollow = setmetatable({p = 1, q = nil}, {__index = {q = "inherited"}})
for _, t in ipairs {x.v, pick(2), {r = 5, s = 6, q = 7}, {}, hollow} do
  -- Guesses do not follow a store with a computed key.
  x[("V"):lower()] = t
  for _ = 1, 20 do read(...) end
  print(read())
end
--> 2
--> 3
--> 7
--> nil
--> inherited
