-- RUN: %check-output %s
-- An operator tries its left operand's metamethod, then its right one's.

local function operand(name)
  local meta = {}
  for event in ("add sub mul div mod pow idiv unm"):gmatch("%a+") do
    meta["__" .. event] = function(a, b)
      local function show(value) return type(value) == "table" and value.name or value end
      return name .. "." .. event .. "(" .. show(a) .. "," .. show(b) .. ")", "dropped"
    end
  end
  return setmetatable({ name = name }, meta)
end
local a, b = operand("a"), operand("b")
print(a + b, b - a, a * 2, 2 / a) --> a.add(a,b)	b.sub(b,a)	a.mul(a,2)	a.div(2,a)
print(a % 0, 2.5 ^ b, a // 0, -a) --> a.mod(a,0)	b.pow(2.5,b)	a.idiv(a,0)	a.unm(a,a)

-- Constant operands keep their side, their sign and their kind.
local function constants(x) return 1 + x, x - 1, 2.0 * x, x / 2, x ^ 2, x + 0 end
print(constants(a))
--> a.add(1,a)	a.sub(a,1)	a.mul(2.0,a)	a.div(a,2)	a.pow(a,2)	a.add(a,0)
print(constants(3)) --> 4	2	6.0	1.5	9.0	3

local function add(x, y) return x + y end
print(add({ name = "plain" }, b), add("10", a), add(a, "text"))
--> b.add(plain,b)	a.add(10,a)	a.add(a,text)

local silent = setmetatable({}, { __add = function() end, __mul = math.type, __sub = 5 })
print(add(silent, 1), 2.5 * silent) --> nil	float
print(pcall(function() return silent / 1 end))
--> false	arithmetic.lua:30: attempt to perform arithmetic on a table value (upvalue 'silent')
print(pcall(function() return silent - 1 end))
--> false	arithmetic.lua:32: attempt to call a number value (metamethod 'sub')

-- Metamethods are read raw: they are not inherited, nor found in the object.
local derived = setmetatable({}, { __index = getmetatable(a) })
print(pcall(add, setmetatable({ __add = print }, derived), 1))
--> false	arithmetic.lua:24: attempt to perform arithmetic on a table value (local 'x')
