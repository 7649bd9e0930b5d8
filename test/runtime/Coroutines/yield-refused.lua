-- RUN: %check-output %s
-- A yield does not cross the library's callbacks, a message handler or a
-- finalizer, however often the frames outside them have been yielded across.

local function attempt()
  print(coroutine.isyieldable(), pcall(coroutine.yield))
  return "text"
end

local body = coroutine.wrap(function()
  for _ = 1, 2 do
    coroutine.yield()
    string.gsub("a", ".", attempt)
  end
  table.sort({ 2, 1 }, attempt)
  tostring(setmetatable({}, { __tostring = attempt }))
  table.concat(setmetatable({}, { __index = attempt }), "", 1, 1)
  xpcall(function() return 1 + nil end, attempt)
  attempt()
  return "done"
end)
repeat until body() == "done"
--> false	false	attempt to yield across a C-call boundary
--> false	false	attempt to yield across a C-call boundary
--> false	false	attempt to yield across a C-call boundary
--> false	false	attempt to yield across a C-call boundary
--> false	false	attempt to yield across a C-call boundary
--> false	false	attempt to yield across a C-call boundary
--> true	true

local finalized
coroutine.wrap(function()
  local metatable = { __gc = function() finalized = finalized or attempt() end }
  repeat setmetatable({}, metatable) until finalized
end)()
--> false	false	attempt to yield across a C-call boundary

-- A coroutine of its own may yield inside a callback.
coroutine.wrap(function()
  local outer = coroutine.running()
  local ask = function() coroutine.yield(coroutine.isyieldable(outer)) end
  print(coroutine.wrap(ask)())
  string.gsub("a", ".", function() print(coroutine.wrap(ask)()) end)
end)()
print(coroutine.isyieldable(), coroutine.isyieldable(coroutine.create(print)))
--> true
--> false
--> false	true
