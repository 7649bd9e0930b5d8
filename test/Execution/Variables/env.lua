-- RUN: %check-output %s
-- A free name is a field of whichever _ENV is in scope.

name = "outer"
local function read(_ENV) return name end
print(read({ name = "parameter" }), read({}), read(_G)) --> parameter	nil	outer
print(pcall(read, nil)) --> false	env.lua:5: attempt to index a nil value (local '_ENV')

local function module()
  local _ENV = setmetatable({}, { __index = _ENV })
  name = "inner"
  function describe() return string.upper(name) end
  return _ENV
end
local m = module()
print(m.describe(), m.name, name, describe) --> INNER	inner	outer	nil

local function per_trip()
  local total = 0
  for _, _ENV in ipairs({ { x = 1 }, { x = 2 }, { x = 3.5 } }) do total = total + x end
  return total
end
print(per_trip()) --> 6.5

-- The chunk's own _ENV is one variable, shared by all its functions.
local print, original = print, _ENV
local function current() return name, type end
local function switch(env) _ENV = env end
switch({ name = "replaced" })
print(current()) --> replaced	nil
name, _ENV = "into the old table", original
print(name) --> outer
