-- RUN: %check-output --gc-stress=5000 %s
-- Recursion goes deep inside a coroutine, and overflow is an ordinary error.

local function depth(n)
  if n == 0 then return coroutine.yield(0) end
  return 1 + depth(n - 1)
end
local deep = coroutine.wrap(depth)
deep(150000)
-- These push it off its stack.
local others = {}
for n = 1, 40 do
  others[n] = coroutine.wrap(depth)
  others[n](n)
end
collectgarbage()
print(deep(0), others[1](0), others[40](0))
--> 150000	1	40

local function runaway() return 1 + runaway() end
print(coroutine.resume(coroutine.create(runaway)))
print(coroutine.wrap(function() return pcall(runaway) end)())
--> false	deep-recursion.lua:20: stack overflow
--> false	deep-recursion.lua:20: stack overflow
