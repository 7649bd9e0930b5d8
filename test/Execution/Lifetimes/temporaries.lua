-- RUN: %check-output %s
-- A temporary lives while the operands after it are evaluated, even if nothing
-- ever reads it.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local function none() end
local function two() return new("result"), check("result") end
local function no() check("comparison") return false end
local lookup = setmetatable({}, {__index = function(_, name) check(name) end})

for _ = 1, 1 do
  none(new("argument"), check("argument")) --> argument lives
  none(new("handler"), lookup.handler) --> handler lives
  two() --> result lives
  local _ = 1, new("value"), check("value") --> value lives
  _ = select(2, new("selected"), (check("selected"))) --> selected lives
  _ = {new("element"), check("element")} --> element lives
  _ = {x = new("field"), x = check("field")} --> field lives
  _ = {new("comparison")} == no() --> comparison lives
end
