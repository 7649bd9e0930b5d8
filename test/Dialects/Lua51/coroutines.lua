-- RUN: %check-output -std=lua5.1 %s
-- A yield crosses only plain calls.

local function run(f) print(coroutine.resume(coroutine.create(f))) end
local function pause() return coroutine.yield("yielded") end

run(function() setmetatable({}, { __call = pause })() end) --> true	yielded
run(function() return pcall(pause) end)
--> true	false	attempt to yield across metamethod/C-call boundary
run(function() return setmetatable({}, { __index = function() pause() end }).x end)
--> false	attempt to yield across metamethod/C-call boundary
run(function() for _ in function() pause() end do end end)
--> false	attempt to yield across metamethod/C-call boundary
run(function() for _ in ipairs { 1 } do pause() end end) --> true	yielded
print(pcall(coroutine.yield)) --> false	attempt to yield across metamethod/C-call boundary
print(coroutine.running(), pcall(coroutine.create, print))
--> nil	false	bad argument #1 to '?' (Lua function expected)
run(function() return coroutine.resume(coroutine.running()) end)
--> true	false	cannot resume running coroutine
print(pcall(coroutine.wrap(function() error(7) end))) --> false	coroutines.lua:20: 7
print(pcall(coroutine.status, 1)) --> false	bad argument #1 to '?' (coroutine expected)
