-- RUN: %check-output %s
-- Missing arguments are nil, and extra ones are evaluated and dropped.

local function three(a, b, c) return a, b, c end
print(three()) --> nil	nil	nil
print(three(1)) --> 1	nil	nil
print(three(1, 2, 3, 4, 5)) --> 1	2	3

local indirect = { three, function() return "none" end }
print(indirect[1](1, 2)) --> 1	2	nil
print(indirect[2](1, 2, 3, 4, 5, 6, 7, 8, 9)) --> none

local evaluated = 0
local function effect() evaluated = evaluated + 1 end
three(1, 2, 3, effect(), effect())
print(evaluated) --> 2

-- Nothing is left over from an earlier call.
local function after_longer_call(f)
  f(7, 8, 9)
  return f(1)
end
print(after_longer_call(indirect[1])) --> 1	nil	nil

local function defaults(a, b)
  a, b = a or 10, b or a
  return a, b
end
print(defaults()) --> 10	nil
print(defaults(2.5)) --> 2.5	2.5

print(type "text", #three { 1, 2 }, (three [[long]])) --> string	2	long
local object = { n = 5 }
function object:add(by) return self.n + (by or 1) end
print(object:add(), object.add({ n = 1 }, 2), object:add "3") --> 6	3	8
