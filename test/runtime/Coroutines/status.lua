-- RUN: %check-output %s
-- Each status, and what resume says about it.

local main, is_main = coroutine.running()
print(type(main), is_main, coroutine.status(main), coroutine.resume(main))
--> thread	true	running	false	cannot resume non-suspended coroutine

local outer
outer = coroutine.create(function()
  print(coroutine.running() == outer, select(2, coroutine.running()))
  print(coroutine.status(outer), coroutine.status(main))
  coroutine.wrap(function() print(coroutine.status(outer), coroutine.resume(outer)) end)()
  coroutine.yield()
end)
for _ = 1, 3 do print(coroutine.status(outer), coroutine.resume(outer)) end
--> true	false
--> running	normal
--> normal	false	cannot resume non-suspended coroutine
--> suspended	true
--> suspended	true
--> dead	false	cannot resume dead coroutine

local failed = coroutine.create(error)
print(coroutine.resume(failed, 42))
print(coroutine.status(failed), coroutine.resume(failed))
--> false	42
--> dead	false	cannot resume dead coroutine
