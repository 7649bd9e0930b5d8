-- RUN: %check-output %s
-- Upvalues, the running closure and `...` hold their values.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local anchor
local function hold(object) anchor = object end
hold(new("never read"))
check("never read") --> never read lives

local function mentioning()
  local object = new("only mentioned")
  return function() local _ = object end
end
local kept = {mentioning()}
check("only mentioned") --> only mentioned lives

local function writing()
  local object
  return function(value) object = value end
end
local write = writing()
write(new("only written"))
check("only written") --> only written lives

-- Nothing calls this closure, and it goes nowhere.
local function idle()
  local function make()
    local object = new("idle closure")
    return function() return object end
  end
  local closure = make()
  check("idle closure") --> idle closure lives
end
idle()

local function job()
  local object = new("running closure")
  return function()
    local name = object.name
    check(name) --> running closure lives
  end
end
local jobs = {job()}
table.remove(jobs)()

local function few(...) check("few arguments") end
few(new("few arguments")) --> few arguments lives

local function many(...)
  local count = select("#", ...)
  check("many arguments") --> many arguments lives
end
local function padded(count, ...)
  if count == 0 then return many(...) end
  return padded(count - 1, count, ...)
end
padded(40, new("many arguments"))
