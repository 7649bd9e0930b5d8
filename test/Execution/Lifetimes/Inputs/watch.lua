-- Makes objects that only their caller holds, and tells whether they survive.
--
-- The collector is conservative, so a stale copy of a pointer could hide a
-- fault. The functions that touch an object are passed an open list, so that
-- they are never inlined and leave no such copy in their caller's frame.

local watch = {}
local weak = setmetatable({}, {__mode = "v"})

local function scrub(depth, ...)
  return depth > 0 and scrub(depth - 1, 0, 0, 0, 0, 0, 0, 0, 0) + 1 or 0
end

local function make(name, ...)
  local object = {name = name}
  weak[name] = object
  return object
end

local function new(name, ...)
  local object = make(name, ...)
  scrub(20, ...)
  return object
end

local function check(name, ...)
  collectgarbage()
  print(name .. (weak[name] and " lives" or " died"))
end

function watch.new(name) return (new(name:match ".*")) end
function watch.check(name) check(name:match ".*") end

return watch
