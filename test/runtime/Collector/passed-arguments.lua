-- RUN: %check-output --gc-stress=5000 %s
-- Elsewhere, gaps in the frames and arguments on the stack hold stale copies.
-- UNSUPPORTED: cross
-- What a library function passes on belongs to the receiver: it lives while the
-- receiver holds it, and no longer.

local seen = setmetatable({}, { __mode = "k" })
local function make()
  local object = {}
  seen[object] = true
  return object
end
local function isAlive()
  collectgarbage()
  return next(seen) ~= nil
end
local function receive(object)
  local before = isAlive()
  object = nil
  return before, isAlive()
end
local function receiveLast(_, _, _, _, object)
  local before = isAlive()
  object = nil
  return before, isAlive()
end

print(pcall(receive, make()))
print(pcall(receiveLast, 1, 2, 3, 4, make()))
print(xpcall(receive, print, make()))
print(select(2, pcall(pcall, receive, make())))
print(coroutine.resume(coroutine.create(receive), make()))
print(coroutine.resume(coroutine.create(receiveLast), 1, 2, 3, 4, make()))
--> true	true	false
--> true	true	false
--> true	true	false
--> true	true	false
--> true	true	false
--> true	true	false

print(coroutine.wrap(receive)(make()))
local waiting = coroutine.wrap(function() return receive(coroutine.yield()) end)
waiting()
print(waiting(make()))
--> true	false
--> true	false
