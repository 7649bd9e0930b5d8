-- RUN: %check-output %s
-- A count hook stops every kind of loop. Each coroutine has its own hook.

local function stop() error("stopped", 0) end
local function forever() return 1 end
local function recurse() return recurse() end
for _, loop in ipairs {
  function() while true do end end,
  function() repeat until false end,
  function() for _ = 1, math.huge do end end,
  function() for _ = 0.5, math.huge do end end,
  function() for _ in forever do end end,
  function() ::again:: goto again end,
  recurse,
} do
  local thread = coroutine.create(loop)
  debug.sethook(thread, stop, "", 100)
  io.write(select(2, coroutine.resume(thread)), ".")
end
print() --> stopped.stopped.stopped.stopped.stopped.stopped.stopped.

-- A hook that has failed is called again.
local failures = 0
debug.sethook(function()
  if debug.getinfo(2, "f").func == forever then stop() end
end, "c")
for _ = 1, 3 do
  if not pcall(forever) then failures = failures + 1 end
end
debug.sethook()
print(failures) --> 3

-- An error that the hook catches itself does not end it.
local entered = 0
debug.sethook(function()
  entered = entered + 1
  pcall(error)
  forever()
end, "c")
debug.sethook()
print(entered) --> 1

local yielder = coroutine.create(forever)
debug.sethook(yielder, coroutine.yield, "l")
print(coroutine.resume(yielder)) --> false	attempt to yield across a C-call boundary

-- A suspended coroutine takes a hook, and its resumer has none.
local lines = {}
local thread = coroutine.create(function()
  coroutine.yield()
  coroutine.yield()
end)
coroutine.resume(thread)
debug.sethook(thread, function(_, line) lines[#lines + 1] = line end, "l")
coroutine.resume(thread)
for _ = 1, 10000 do forever() end
coroutine.resume(thread)
print(table.concat(lines, " "), debug.gethook()) --> 51 52	nil

-- A new coroutine inherits the mask and the count, but not the function.
debug.sethook(forever, "lrc", 1000)
local heir = coroutine.create(forever)
print(debug.gethook() == forever, debug.gethook(heir)) --> true	nil	crl	1000
debug.sethook()
