-- RUN: %check-output %s
-- __call gets the object before the arguments, wherever a function could stand.

local function describe(self, ...) return self.name, select("#", ...), ... end
local callable = setmetatable({ name = "callable" }, { __call = describe })
print(callable()) --> callable	0
print(callable(1, nil, 3, 4, 5, 6, 7, 8, nil)) --> callable	9	1	nil	3	4	5	6	7	8	nil
print(pcall(callable, "protected")) --> true	callable	1	protected

local holder = { method = callable }
print(select(3, holder:method()) == holder) --> true

-- A __call may itself be a callable object.
local outer = setmetatable({}, { __call = callable })
local name, count, first, second = outer("argument")
print(name, count, first == outer, second) --> callable	2	true	argument

local operand = setmetatable({}, { __add = callable, __index = callable })
print(operand + 1, operand.name) --> callable	callable

local Point = setmetatable({}, {
  __call = function(class, x) return setmetatable({ x = x }, class) end,
})
local function total(make)
  local sum = 0
  for i = 1, 4 do sum = sum + make(i).x end
  return sum
end
print(total(Point), total(function(x) return { x = -x } end)) --> 10	-10
getmetatable(Point).__call = nil
print(pcall(total, Point))
--> false	call.lua:26: attempt to call a table value (local 'make')
