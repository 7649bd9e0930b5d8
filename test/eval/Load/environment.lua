-- RUN: %check-output %s
-- A loaded chunk has the program's globals, or else any value at all.

function double(x) return 2 * x end
local function use() return double(21) end
print(use()) --> 42
load("double = function(x) return -x end")()
print(use()) --> -21
load("math.floor = function() return 'replaced' end")()
print(math.floor(1.5)) --> replaced

local sandbox = { v = 1 }
load("v = v + 1 w = print", "=s", "t", sandbox)()
print(sandbox.v, sandbox.w, v) --> 2	nil	nil
print(load("return _ENV", "=s", "t", 5)()) --> 5
print(pcall(load("return x", "=s", "t", nil))) --> false	s:1: attempt to index a nil value (upvalue '_ENV')

-- Each chunk has an _ENV of its own.
load("_ENV = nil")()
print(load("return double(1)")()) --> -1
