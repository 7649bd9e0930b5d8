-- RUN: %check-output %s
-- Tracebacks of the running, a suspended and a failed coroutine.

local function inner(fail)
  coroutine.yield(debug.traceback("running"))
  error(fail)
end
local function tail() return inner("failure") end
local methods = { step = function() tail() end }
local co = coroutine.create(function() methods:step() end)
print(debug.traceback(co))
print(select(2, coroutine.resume(co)))
--> stack traceback:
--> running
--> stack traceback:
--> 	traceback.lua:5: in function <traceback.lua:4>
--> 	(...tail calls...)
--> 	traceback.lua:9: in method 'step'
--> 	traceback.lua:10: in function <traceback.lua:10>

-- These push its frames off their stack.
local others = {}
for n = 1, 40 do
  others[n] = coroutine.wrap(inner)
  others[n]()
end
print(debug.traceback(co, "suspended", 1))
--> suspended
--> stack traceback:
--> 	traceback.lua:5: in function <traceback.lua:4>
--> 	(...tail calls...)
--> 	traceback.lua:9: in method 'step'
--> 	traceback.lua:10: in function <traceback.lua:10>

coroutine.resume(co)
print(debug.traceback(co, 12))
coroutine.close(co)
print(debug.traceback(co))
--> 12
--> stack traceback:
--> 	[C]: in function 'error'
--> 	traceback.lua:6: in function <traceback.lua:4>
--> 	(...tail calls...)
--> 	traceback.lua:9: in method 'step'
--> 	traceback.lua:10: in function <traceback.lua:10>
--> stack traceback:

local main = coroutine.running()
print(coroutine.wrap(debug.traceback)(main))
print(debug.traceback(true), debug.traceback("beyond", 50))
--> stack traceback:
--> 	[C]: in ?
--> 	traceback.lua:49: in main chunk
--> 	[C]: in ?
--> true	beyond
--> stack traceback:

print(coroutine.wrap(xpcall)(function() local missing return missing() end, debug.traceback))
--> false	traceback.lua:58: attempt to call a nil value (local 'missing')
--> stack traceback:
--> 	traceback.lua:58: in function <traceback.lua:58>
--> 	[C]: in function 'xpcall'
