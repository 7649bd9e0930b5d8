-- RUN: %check-output %s
-- Locals live up to a jump that skips the end of their scope.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local function continuing(skips)
  for _ = 1, 1 do
    local object = new("continue")
    if skips then
      check("continue") --> continue lives
      goto continue
    end
    local later = object.name
    ::continue::
  end
end
continuing(true)

-- The jump also skips a declaration, so two paths meet with different locals.
local function skipping()
  for i = 1, 2 do
    local first = new("first")
    if i == 1 then goto continue end
    local second = new("second")
    check("first") --> first lives
    check("second") --> second lives
    ::continue::
  end
end
skipping()

local function breaking()
  while true do
    local object = new("break")
    check("break") --> break lives
    break
  end
end
breaking()

local function outward()
  local outer = new("after goto")
  do
    local inner = new("before goto")
    check("before goto") --> before goto lives
    goto out
  end
  ::out::
  check("after goto") --> after goto lives
end
outward()

local function backward()
  local rounds = 0
  ::again::
  if rounds == 1 then return end
  local object = new("backward")
  rounds = rounds + 1
  check("backward") --> backward lives
  goto again
end
backward()
