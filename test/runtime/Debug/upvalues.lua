-- RUN: %check-output %s
-- Upvalues can be read, written, compared and joined, even unchanging ones.

local base, step = 10, 1
local function sum() return base + step end
local function product() return step * base end
print(debug.getupvalue(sum, 1))
print(debug.getupvalue(product, 1))
print(select("#", debug.getupvalue(sum, 3)), select("#", debug.setupvalue(sum, 0, 1)))
print(debug.setupvalue(sum, 2, 2.5), sum(), product(), step)
--> base	10
--> step	1
--> 0	0
--> step	12.5	25.0	2.5

print(debug.upvalueid(sum, 1) == debug.upvalueid(product, 2))
print(debug.upvalueid(sum, 1) == debug.upvalueid(product, 1), debug.upvalueid(sum, 3))
debug.upvaluejoin(sum, 1, product, 1)
print(sum(), product(), base)
--> true
--> false	nil
--> 5.0	25.0	10

local function sandboxed() return answer end
local environment = { answer = 42 }
debug.upvaluejoin(sandboxed, 1, function() return environment end, 1)
print(sandboxed(), answer, (debug.getupvalue(sandboxed, 1)))
--> 42	nil	_ENV

local wrapped = coroutine.wrap(print)
local name, thread = debug.getupvalue(wrapped, 1)
print(name == "", type(thread), debug.getinfo(wrapped, "u").nups)
print(pcall(debug.upvaluejoin, sum, 1, wrapped, 1))
print(pcall(debug.upvaluejoin, sum, 5, sum, 1))
--> true	thread	1
--> false	bad argument #3 to 'debug.upvaluejoin' (Lua function expected)
--> false	bad argument #2 to 'debug.upvaluejoin' (invalid upvalue index)
