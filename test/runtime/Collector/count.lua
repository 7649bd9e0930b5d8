-- RUN: %check-output --gc-stress=1000 %s
-- The count follows allocation and collection, and "stop" stops the latter.

collectgarbage()
collectgarbage("stop")
local base = collectgarbage("count")
held = {}
local grown = collectgarbage("count") - base
print(grown > 0, grown < 1)
--> true	true

local finalized = false
for _ = 1, 10 do setmetatable({}, { __gc = function() finalized = true end }) end
for n = 1, 2000 do held[n % 10] = ("x"):rep(10000) .. n end
print(collectgarbage("count") > base + 19000, finalized)
collectgarbage()
print(collectgarbage("count") < base + 500, finalized, collectgarbage("isrunning"))
--> true	false
--> true	true	false
