-- RUN: %check-output %s
-- type, select, pairs, setmetatable and the rest are ordinary globals.

local function iterate(t)
  local seen = ""
  for _, value in ipairs(t) do seen = seen .. value end
  for _, value in pairs(t) do seen = seen .. value end
  for _, value in next, t do seen = seen .. value end
  return seen
end
local function inspect(...)
  return type(...) == "number", select("#", ...), tostring(...), assert(...), (pcall(...))
end
local function construct() return setmetatable({}, { __index = { x = "inherited" } }).x end
print(iterate({ "a", "b" }), construct(), inspect(1))
--> ababab	inherited	true	1	1	1	false

-- pairs keeps the original next.
next = function() end
print(iterate({ "a", "b" })) --> abab

local function once(value)
  return function()
    return function(_, done) if not done then return true, value end end
  end
end
ipairs, pairs = once("I"), once("P")
for name in ("type select tostring assert pcall"):gmatch("%a+") do
  _G[name] = function() return name end
end
setmetatable = function() return { x = "replaced" } end
print(iterate({ "a", "b" }), construct(), inspect(1))
--> IP	replaced	false	select	tostring	assert	pcall

error = function(message) return "no " .. message end
local function goes_on()
  local result = error("exit")
  return result
end
print(goes_on()) --> no exit
