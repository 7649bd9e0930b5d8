-- RUN: %check-output %s
-- UNSUPPORTED: target=arm-{{.*}}
-- One object dies as soon as the function that watches it lets go, although the
-- collector is conservative, and not before.

local function noisy(name) return setmetatable({}, { __gc = function() print(name) end }) end
local object = noisy("reassigned")
object = nil
collectgarbage()
do local scoped = noisy("out of scope") end
collectgarbage()
print("both gone")
--> reassigned
--> out of scope
--> both gone

local weak = setmetatable({}, { __mode = "v" })
local held, generator = {}, coroutine.wrap(function() while true do coroutine.yield() end end)
weak.held, weak.generator = held, generator
generator()
collectgarbage()
print(weak.held == held, weak.generator == generator)
held, generator = nil
collectgarbage()
print(weak.held, weak.generator)
--> true	true
--> nil	nil

local function wait()
  local finished = false
  local garbage = setmetatable({}, { __gc = function() finished = true end })
  repeat garbage = {} until finished
  finished, garbage = false, setmetatable({}, { __gc = function() finished = true end })
  repeat garbage = function() end until finished
  print("waited")
end
wait()
--> waited

-- Each of these begins a new part of the heap.
local before = collectgarbage("count")
for n = 1, 4 do held = { ("x"):rep(n << 22), held } end
held = nil
collectgarbage()
print(collectgarbage("count") < before + 1000)
--> true
