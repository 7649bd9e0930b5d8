-- RUN: %check-output %s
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
