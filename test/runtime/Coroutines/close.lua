-- RUN: %check-output %s
-- coroutine.close runs the pending closing methods inside the coroutine.

local function guard(action)
  return setmetatable({}, { __close = function(_, pending) action(pending) end })
end
local function suspended(...)
  local co = coroutine.create(function(first, second)
    local a <close> = guard(first)
    local b <close> = guard(second)
    error(coroutine.yield(), 0)
  end)
  coroutine.resume(co, ...)
  return co
end

local co
co = suspended(print, function() print(coroutine.running() == co, coroutine.status(co)) end)
print(coroutine.close(co), coroutine.status(co))
--> true	running
--> nil
--> true	dead

print(coroutine.close(suspended(print, function() error("replaced", 0) end)))
print(coroutine.close(suspended(print, coroutine.yield)))
--> replaced
--> false	replaced
--> attempt to yield across a C-call boundary
--> false	attempt to yield across a C-call boundary

-- An error leaves the variables open until then, and is reported once.
co = suspended(print, print)
print(coroutine.resume(co, "failure"))
print(coroutine.close(co))
print(coroutine.close(co))
--> false	failure
--> failure
--> failure
--> false	failure
--> true

print(pcall(coroutine.wrap(function() local a <close> = guard(print) error(7) end)))
--> 7
--> false	7

co = coroutine.create(print)
print(coroutine.close(co), coroutine.resume(co))
print(pcall(coroutine.close, coroutine.running()))
print(coroutine.wrap(pcall)(coroutine.close, coroutine.running()))
--> true	false	cannot resume dead coroutine
--> false	cannot close a running coroutine
--> false	cannot close a normal coroutine
