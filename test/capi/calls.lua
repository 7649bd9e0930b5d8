-- Calls, errors and yields across C frames.
-- RUN: %check-output-with(calls) --gc-stress=101

local c = require "c_calls"
local function echo(...) return ... end

print(c.call(-1, echo, 1, 2, 3, 4, 5, 6)) --> 1	2	3	4	5	6
print(c.call(3, echo, 1)) --> 1	nil	nil
print(c.call(1, setmetatable({}, {__call = function(_, x) return x end}), "x")) --> x
print(pcall(c.call, 0, nil)) --> false	attempt to call a nil value
print(c.pcall(nil, echo, "a", "b")) --> a	b	0
print(c.pcall(nil, function() c.fail() end)) --> calls.lua:12: failed 3 times	2
print(c.pcall(string.upper, c.raise, "quiet")) --> QUIET	2
print(select(2, pcall(c.raise, echo)) == echo) --> true

-- An error takes its C functions' values with it, and no others.
local wide = {("x"):rep(100):byte(1, -1)}
print(c.call(1, function()
  for _ = 1, 11000 do pcall(c.call, 0, c.fail, table.unpack(wide)) end
  return "room left"
end)) --> room left
local function descend() return c.call(1, descend, table.unpack(wide)) end
print(c.pcall(function(err) return c.call(1, echo, err) end, descend):match "stack overflow") --> stack overflow

local closed = {}
local function guard(name)
  return setmetatable({}, {__close = function(_, err) closed[#closed + 1] = name .. ":" .. tostring(err) end})
end
print(c.closing(function() return #closed end, guard "a", false, guard "b", guard "c")) --> 2
pcall(c.closing, function() error("oops", 0) end, guard "d", nil, nil)
print(table.concat(closed, " ")) --> c:nil b:nil a:nil d:oops
print(pcall(c.closing, print, {})) --> false	variable '(C temporary)' got a non-closable value

local co = coroutine.wrap(function()
  print(c.yield("stays", 1, 2))
  print(c.yieldk("stays", "goes"))
  print(c.callk("stays", function() return coroutine.yield "in callk" end))
  print(c.callk(echo))
  print(c.pcallk(function() error(coroutine.yield "in pcallk", 0) end))
  print(c.pcallk(function() error("at once", 0) end))
  print(c.callk(function() return c.pcallk(function() return c.yieldk "nested" end) end))
  print(c.yieldable(), c.call(1, c.yieldable), pcall(c.call, 0, coroutine.yield))
  return "done"
end)
print(co()) --> 1	2
print(co("a", "b")) --> a	b
--> goes
print(co "c") --> stays	c	status 1, context 7
--> in callk
print(co "d") --> stays	d	status 1, context 8
--> status 0, context 0
--> in pcallk
print(co "e") --> e	status 2, context 9
--> at once	status 2, context 9
--> nested
print(co "f") --> f	status 1, context 7	status 1, context 9	status 1, context 8
--> true	false	false	attempt to yield across a C-call boundary
--> done
print(pcall(c.yield, 1)) --> false	attempt to yield from outside a coroutine

local sum = 0
for n in coroutine.wrap(c.countFrom), 20000 do sum = sum + n end
print(sum) --> 200010000

-- More coroutines than there are stacks, all asleep beneath C functions.
local sleepers = {}
for i = 1, 40 do
  sleepers[i] = coroutine.wrap(function()
    local pointer = c.callk(coroutine.yield)
    c.increment(pointer)
    return c.yieldk(i, "asleep")
  end)
  sleepers[i]()
end
print(coroutine.wrap(c.lend)(function(pointer)
  for _, sleeper in ipairs(sleepers) do sleeper(pointer) end
end)) --> 40
sum = 0
for _, sleeper in ipairs(sleepers) do sum = sum + sleeper() end
print(sum) --> 820

local thread = c.thread()
print(coroutine.status(thread), c.resume(thread)) --> dead	2	0	cannot resume dead coroutine
c.push(thread, function(a) return coroutine.yield(a, "b") end)
print(coroutine.status(thread), c.resume(thread, "a")) --> suspended	1	1	a	b
print(coroutine.resume(thread, "c")) --> true	c
print(coroutine.status(thread), c.push(thread, echo), coroutine.resume(thread, 1)) --> dead	1	true	1

thread = coroutine.create(function()
  local _ <close> = guard "thread"
  c.yieldk(1)
  c.call(0, error, "broken")
end)
print(c.push(thread), c.resume(thread)) --> 1	1	1	1
print(c.resume(thread)) --> 2	2	broken
print(c.reset(thread)) --> 2	broken
print(closed[#closed], c.push(thread, echo), c.resume(thread, "again")) --> thread:broken	1	0	0	again

local main = coroutine.running()
print(coroutine.wrap(c.resume)(main)) --> 2	0	cannot resume non-suspended coroutine
print(coroutine.wrap(c.pcallOn)(main, echo, "on main")) --> 0	on main
print(c.pcallOn(thread, function() return coroutine.running() == thread end)) --> 0	true
print(c.pcallOn(thread, coroutine.yield)) --> 2	attempt to yield across a C-call boundary

c.swapExtra(5)
print(coroutine.wrap(function() return c.swapExtra(6), c.swapExtra(7) end)()) --> 5	6
print(c.swapExtra(0)) --> 5
