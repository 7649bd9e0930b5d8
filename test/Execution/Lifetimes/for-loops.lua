-- RUN: %check-output %s
-- A for loop holds its iterator, its state, its control value and its variables.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local function once(_, done) if not done then return true end end

local function state()
  for _ in once, new("state") do check("state") end --> state lives
end
state()

-- These leave on the first round, so nothing needs the state again.
local function leaving()
  for _ in once, new("state before break") do
    check("state before break") --> state before break lives
    break
  end
  for _ in pairs(new("traversed")) do
    check("traversed") --> traversed lives
    return
  end
end
leaving()

local function iterator()
  local function make()
    local object = new("iterator")
    return function() return object and 1 end
  end
  for _ in make() do
    check("iterator") --> iterator lives
    break
  end
end
iterator()

local function control()
  for key in function() return new("control") end do
    key = nil
    check("control") --> control lives
    break
  end
end
control()

local function variable()
  for _, object in function() return 1, new("variable") end do
    check("variable") --> variable lives
    break
  end
  local list = {new("element")}
  for i, object in ipairs(list) do
    list[i] = nil
    check("element") --> element lives
  end
end
variable()

local function outside()
  local object = new("outside")
  for _ = 1, 1 do check("outside") end --> outside lives
end
outside()
