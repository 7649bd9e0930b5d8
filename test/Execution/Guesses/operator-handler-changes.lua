-- RUN: %check-output %s
-- An inlined arithmetic metamethod is replaced or removed midway.

local Money = {}
local function new(cents) return setmetatable({ cents = cents }, Money) end
function Money.__add(a, b) return new(a.cents + b.cents) end

local function sum(change)
  local total = new(0)
  for i = 1, 6 do
    if i == 4 then change(total) end
    total = total + new(i)
  end
  return type(total) == "table" and total.cents or total
end
local add = Money.__add
local function try(change)
  print(pcall(sum, change))
  Money.__add = add
end

try(function() end) --> true	21
try(function() Money.__add = function(a, b) return new(a.cents * b.cents) end end)
--> true	720
try(function() Money.__add = function() return "text", "dropped" end end) --> true	text
try(function() Money.__add = function() end end) --> true	nil
try(function() Money.__add = nil end)
--> false	operator-handler-changes.lua:12: attempt to perform arithmetic on a table value (local 'total')
try(function() Money.__add = 1 end)
--> false	operator-handler-changes.lua:12: attempt to call a number value (metamethod 'add')
try(function() Money.__add = setmetatable({}, { __call = function(_, _, b) return b end }) end)
--> true	6
-- The left operand's handler comes first, and the right one's serves without it.
try(function(total) setmetatable(total, { __add = function() return new(100) end }) end)
--> true	111
try(function(total) setmetatable(total, nil) end) --> true	21
-- A handler is not inherited.
try(function()
  Money.__add = nil
  setmetatable(Money, { __index = { __add = add } })
end)
--> false	operator-handler-changes.lua:12: attempt to perform arithmetic on a table value (local 'total')
