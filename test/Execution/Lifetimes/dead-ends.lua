-- RUN: %check-output %s
-- Locals live on paths that never reach the end of their scope.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

pcall(function()
  local object = new("before error")
  check("before error") --> before error lives
  error("stop")
end)

local function sometimes(fails)
  local object = new("in a branch")
  if fails then
    check("in a branch") --> in a branch lives
    error("stop")
  end
end
pcall(sometimes, true)

-- A message handler runs on top of the function that failed.
xpcall(function()
  local object = new("raised")
  error("raised", 0)
end, check) --> raised lives

xpcall(function()
  local object, nothing = new("failed operator"), nil
  return nothing + 1
end, function() check("failed operator") end) --> failed operator lives

local function leave(...)
  check("caller of os.exit")
  os.exit(0)
end
local object = new("before os.exit")
check("before os.exit") --> before os.exit lives
do
  local other = new("caller of os.exit")
  leave() --> caller of os.exit lives
end
