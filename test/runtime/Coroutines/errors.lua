-- RUN: %check-output %s
-- The library's own messages, and how errors leave a coroutine.

print(pcall(coroutine.create))
print(pcall(coroutine.wrap, {}))
print(pcall(coroutine.resume, 0))
print(pcall(coroutine.isyieldable, nil))
print(pcall(function() coroutine.yield() end))
--> false	bad argument #1 to 'coroutine.create' (function expected, got no value)
--> false	bad argument #1 to 'coroutine.wrap' (function expected, got table)
--> false	bad argument #1 to 'coroutine.resume' (thread expected, got number)
--> false	bad argument #1 to 'coroutine.isyieldable' (thread expected, got nil)
--> false	attempt to yield from outside a coroutine

local wrapped = coroutine.wrap(function() error("inside") end)
print(pcall(function() wrapped() end))
print(pcall(function() wrapped() end))
--> false	errors.lua:16: errors.lua:15: inside
--> false	errors.lua:17: cannot resume dead coroutine

local object = {}
print(select(2, pcall(coroutine.wrap(error), object)) == object)
print(coroutine.resume(coroutine.create(function() return object.x.y end)))
--> true
--> false	errors.lua:23: attempt to index a nil value (field 'x')

-- The resumer's message handler is not the coroutine's.
print(xpcall(function() return coroutine.resume(coroutine.create(error), "raw") end, string.upper))
--> true	false	raw
