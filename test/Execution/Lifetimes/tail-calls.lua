-- RUN: %check-output %s
-- A library function that is called in tail position runs on top of its caller.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local function known()
  local object = new("known")
  return pcall(check, "known") --> known lives
end
known()

local library = {[("CALL"):lower()] = pcall}
local function unknown(object)
  return library.call(check, "unknown") --> unknown lives
end
unknown(new("unknown"))

local function extra(...)
  return string.gsub("extra", ".+", check) --> extra lives
end
extra(new("extra"))

local function job()
  local object = new("upvalue")
  return function() return pcall(check, object.name) end --> upvalue lives
end
local jobs = {job()}
table.remove(jobs)()

-- A Lua function takes its caller's place, but holds its own arguments.
local function callee(object, ...) check("passed on") end
local function caller() return callee(new("passed on")) end
caller() --> passed on lives
