-- Hooks and locals, from C.
-- RUN: %check-output-with(hooks)

local c = require "c_hooks"

local function double(n)
  n = n * 2
  return n
end
events = {}
c.watch()
print(debug.gethook()) --> external hook	crl	0
double(1)
local heir = coroutine.wrap(double)
debug.sethook()
heir(5)
print(table.concat(events, "; "))
--> call -1 n=1; line 7 n=1; line 8 n=2; return -1 n=2; call -1 n=5; line 7 n=5; line 8 n=10; return -1 n=10

-- A line hook may yield.
local thread = coroutine.create(double)
c.preempt(thread)
print(coroutine.resume(thread, 4), debug.getinfo(thread, 0, "S").linedefined) --> true	6
print(coroutine.resume(thread), debug.getlocal(thread, 0, 1)) --> true	n	8
print(coroutine.resume(thread)) --> true	8

print(pcall(function()
  c.signalSelf()
  while true do end
end)) --> false	signalled

local calls = 0
debug.sethook(function()
  if debug.getinfo(2, "f").func == double then calls = calls + 1 end
end, "c")
c.unhooked(function() double(1) end)
double(1)
debug.sethook()
print(calls) --> 1

local function changed(value) return c.assign(1, "new"), c.assign(20, 0), value end
print(changed "old") --> value	nil	new
print(c.parameter(1, double), c.parameter(2, double), c.activeLines(double)[7]) --> n	nil	true
