-- RUN: %check-output %s --gc-stress=5000
-- Tail calls between evaluated and compiled functions take no stack.

function compiled(n, ...)
  if n == 0 then return ... end
  return evaluated(n - 1, ...)
end
load("function evaluated(n, ...) return compiled(n, ...) end")()
print(compiled(3000000, 1, 2, 3, 4, 5, 6)) --> 1	2	3	4	5	6

local callable = setmetatable({}, { __call = load("local self, n = ... if n > 0 then return self(n - 1) end return 'done'") })
print(callable(3000000)) --> done

local function wasTailCalled() return debug.getinfo(1, "t").istailcall end
print(load("return (...)()")(wasTailCalled), load("return ((...)())")(wasTailCalled)) --> true	false

-- A native function still sees its caller.
print(pcall(load("return error('here')", "=s"))) --> false	s:1: here
print(pcall(load("return math.sin({})", "=s"))) --> false	s:1: bad argument #1 to 'sin' (number expected, got table)
