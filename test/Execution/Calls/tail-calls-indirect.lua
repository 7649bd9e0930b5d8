-- RUN: %check-output %s --gc-stress=200000
-- Tail calls through methods, tables, varargs and __call run in constant space.

local DEPTH = 2000000

local Walker = {}
Walker.__index = Walker
function Walker:walk(n)
  if n == 0 then return self.name end
  return self.other:walk(n - 1)
end
local left = setmetatable({ name = "left" }, Walker)
left.other = setmetatable({ name = "right", other = left }, Walker)
print(left:walk(DEPTH), left:walk(DEPTH + 1)) --> left	right

local states = {}
for i = 1, 3 do
  states[i] = function(n)
    if n == 0 then return i end
    return states[i % 3 + 1](n - 1)
  end
end
print(states[1](DEPTH)) --> 3

local function rotate(n, first, ...)
  if n == 0 then return first, ... end
  return rotate(n - 1, first + 1, ...)
end
print(rotate(DEPTH, 0, "b", nil, "d", 5, 6, 7, 8, nil)) --> 2000000	b	nil	d	5	6	7	8	nil

local callable = setmetatable({}, {
  __call = function(self, n, ...)
    if n == 0 then return ... end
    return self(n - 1, ...)
  end,
})
print(callable(DEPTH, "through", "__call")) --> through	__call

local function with_continuation(n, continue)
  if n == 0 then return continue(0) end
  return with_continuation(n - 1, function(total) return continue(total + 1) end)
end
print(with_continuation(500000, tostring)) --> 500000
