-- RUN: %check-output %s
-- A local, global or module function is replaced while its callers run.

local function step(n) return n + 1 end
function global_step(n) return n + 1 end
local module = {}
function module.step(n) return n + 1 end

local function run(change)
  local a, b, c = 0, 0, 0
  for i = 1, 100 do
    a, b, c = step(a), global_step(b), module.step(c)
    if i == 50 then change() end
  end
  return a, b, c
end
local function halt(n) return n + 0.0 end
print(run(function() end)) --> 100	100	100
print(run(function() step = halt end)) --> 50.0	100	100
print(run(function() _ENV["global" .. "_step"] = halt end)) --> 0.0	50.0	100
print(run(function() for name in pairs(module) do module[name] = halt end end))
--> 0.0	0.0	50.0

-- Recursive calls go through the variable, and so reach the wrapper.
local function fibonacci(n) return n < 2 and n or fibonacci(n - 1) + fibonacci(n - 2) end
local original, cache = fibonacci, {}
fibonacci = function(n)
  cache[n] = cache[n] or original(n)
  return cache[n]
end
print(fibonacci(80)) --> 23416728348467685

local function once()
  once = function() return "later" end
  return "first"
end
print(once(), once()) --> first	later

-- The same code with other upvalues is another function.
local function adder(n) return function(x) return x + n end end
local function apply_all(functions)
  local value = 0
  for i = 1, 99 do value = functions[i % 3 + 1](value) end
  return value
end
print(apply_all({ adder(1), adder(100), adder(0.5) })) --> 3349.5
