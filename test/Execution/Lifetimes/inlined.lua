-- RUN: %check-output %s
-- Inlining shortens the life of neither the callee's values nor the caller's.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local function parameter(object) check("parameter") end
local function own()
  local object = new("local")
  check("local")
end
local function outer() check("caller") end
local function native(object) return pcall(check, "tail call") end
local function make()
  local object = new("closure")
  return function() check(object.name) end
end

for _ = 1, 1 do
  parameter(new("parameter")) --> parameter lives
  own() --> local lives
  local object = new("caller")
  outer() --> caller lives
  native(new("tail call")) --> tail call lives
  make()() --> closure lives
end

-- The callee is only likely.
local methods = {run = function(object) check("guessed") end}
for _ = 1, 1 do methods.run(new("guessed")) end --> guessed lives

local Number = {__add = function(a, b) check("handler") end}
for _ = 1, 1 do
  local _ = setmetatable(new("handler"), Number) + 1 --> handler lives
end
