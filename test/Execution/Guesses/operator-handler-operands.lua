-- RUN: %check-output %s
-- An inlined arithmetic metamethod meets other operands, or fails.

local Vector = {}
local function new(x) return setmetatable({ x = x }, Vector) end
function Vector.__mul(a, b)
  if type(a) ~= "table" then return new(a * b.x) end
  return new(a.x * b)
end
function Vector.__unm(a, b) return new(rawequal(a, b) and -a.x) end
function Vector.__div(a, n)
  if n == 0 then error("no direction", 2) end
  return new(a.x / n)
end

local function times(a, b)
  local product = a * b
  return type(product) == "table" and product.x or product
end
print(times(new(2), 3), times(3, new(2)), times(0.5, new(2)), times("4", new(2)), times(2, 3))
--> 6	6	1.0	8	6
print(pcall(times, new(), 3))
--> false	operator-handler-operands.lua:8: attempt to perform arithmetic on a nil value (field 'x')
print(pcall(times, nil, new(2)))
--> false	operator-handler-operands.lua:7: attempt to perform arithmetic on a nil value (local 'a')
print(pcall(times, {}, 3))
--> false	operator-handler-operands.lua:17: attempt to perform arithmetic on a table value (local 'a')

local v = new(8)
print(pcall(function()
  for n = 2, 0, -1 do
    v = -v
    v = v / n
  end
end)) --> false	operator-handler-operands.lua:33: no direction
print(v.x) --> -4.0

-- Closures of one function are told apart by what they capture.
local function offset(by)
  return setmetatable({}, { __sub = function(_, n) return by - n end })
end
local results = {}
for i, object in ipairs({ offset(10), offset(20), offset(0.5) }) do results[i] = object - i end
print(table.unpack(results)) --> 9	18	-2.5
