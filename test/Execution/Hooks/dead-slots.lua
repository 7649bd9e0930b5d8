-- RUN: %check-output %s
-- A frame's slots hold its locals for exactly as long as they are in scope.

if arg[9] then print(debug.getlocal) end
local weak = setmetatable({}, { __mode = "v" })
local function make()
  local object = {}
  weak[1] = object
  return object
end
local function isAlive()
  collectgarbage()
  collectgarbage()
  return weak[1] ~= nil
end

local function unused()
  local object = make()
  return (isAlive())
end
local function ended()
  do local a, b, c, d, object = 1, 2, 3, 4, make() tostring(a) end
  return (isAlive())
end
local function replaced()
  local object = make()
  return isAlive()
end
print(unused()) --> true
print(ended()) --> false
print(replaced()) --> false
