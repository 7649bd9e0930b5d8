-- RUN: %check-output -std=lua5.1 %s
-- Lua 5.1's `arg`, `_ENV` and constants.

local function packs(a, ...) return arg.n, arg[1], arg[3] end
print(packs(1, 2, nil, 4, nil)) --> 4	2	4
print(packs()) --> 0	nil	nil
local function captures(...) return function() return arg.n end end
print(captures(nil, nil)()) --> 2
local function usesDots(...) return type(arg), ... end
print(usesDots(1)) --> nil	1
local function innerUsesDots(...) return arg.n, (function(...) return ... end)(7) end
print(innerUsesDots(1, 2)) --> 2	7
local function hidesParameter(arg, ...) return arg[1] end
print(hidesParameter(1, 2)) --> 2
local function fixed() return arg end
print(fixed() == _G.arg, arg == _G.arg) --> true	true
local text = "return (function(...) return arg.n, arg[2] end)(...)"
print(loadstring(text)(nil, 5, nil)) --> 3	5

do
  local _ENV = {}
  global = 1
  print(_ENV.global, global) --> nil	1
end
print(_ENV) --> nil

print(2 ^ 53 + 1 == 2 ^ 53, 4294967296 * 4294967296 == 2 ^ 64) --> true	true
print(5.5 % -2 == -0.5) --> true
-- A function's zeros are one constant.
print((function() return 1 / -0, 1 / (0 * -1) end)()) --> -inf	-inf
print((function() return 1 / 0, 1 / -0 end)()) --> inf	inf
print((function() return 1 / -0, 1 / 0 end)()) --> -inf	-inf

local function blamed(text)
  local message = select(2, pcall(loadstring(text, "=c")))
  print(message:match "%a+ '.*'" or "nothing")
end

blamed "return math[1].x" --> field '?'
blamed "local _ENV = {} return _ENV.x.y" --> field 'x'
blamed "return ('a')()" --> nothing
