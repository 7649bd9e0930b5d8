-- RUN: %check-output %s
-- A variable holds its old value until the moment that it is assigned.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local top = new("top level")
check("top level") --> top level lives
top = nil

local function cleared()
  local object = new("cleared")
  check("cleared") --> cleared lives
  object = nil
end
cleared()

local function replaced(object)
  object = check("right-hand side") --> right-hand side lives
end
replaced(new("right-hand side"))

local function several()
  local a, b = new("multiple"), 1
  a, b = b, check("multiple") --> multiple lives
end
several()

local function carried()
  local last = new("round 0")
  for i = 1, 2 do
    check("round " .. i - 1)
    last = new("round " .. i)
  end
  check("round 2")
end
carried()
--> round 0 lives
--> round 1 lives
--> round 2 lives

local function branch(flag)
  local object = 0
  if flag then object = new("one branch") end
  check("one branch") --> one branch lives
  object = nil
end
branch(#arg == 0)

local function captured()
  local object = new("captured")
  local function clear() object = nil end
  check("captured") --> captured lives
  clear()
end
captured()
