-- RUN: %check-output %s
-- Locals live through loops that never end. Each coroutine is left suspended.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local function run(body) coroutine.wrap(body)() end
local yield = coroutine.yield

run(function()
  local object = new("while")
  while true do check("while"); yield() end --> while lives
end)

run(function()
  local object = new("repeat")
  repeat check("repeat"); yield() until false --> repeat lives
end)

run(function()
  repeat
    local object = new("until")
  until yield(check("until")) and false --> until lives
end)

run(function()
  local object = new("goto")
  ::again::
  check("goto") --> goto lives
  yield()
  goto again
end)

run(function()
  local object = new("two entries")
  if #arg == 0 then goto second end
  ::first::
  yield()
  ::second::
  check("two entries") --> two entries lives
  goto first
end)

run(function()
  local object = new("numeric for")
  for _ = 1, math.huge do check("numeric for"); yield() end --> numeric for lives
end)

run(function()
  local object = new("generic for")
  for _ in function() return 1 end do
    check("generic for") --> generic for lives
    yield()
  end
end)

-- Only inference shows that this one never ends.
local function always() return true end
run(function()
  local object = new("proved")
  while always() do check("proved"); yield() end --> proved lives
end)

run(function()
  for _ = 1, 2 do
    local object = new("inner loop")
    while true do check("inner loop"); yield() end --> inner loop lives
  end
end)
