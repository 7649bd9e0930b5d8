-- RUN: %check-output -std=lua5.1 %s
-- getfenv and setfenv, for functions, levels, threads and userdata.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
x = "global"
local function read() return x end
print(getfenv(read) == _G, getfenv() == _G, getfenv(0) == _G, getfenv(print) == _G)
--> true	true	true	true
print(setfenv(read, { x = "own" }) == read, read(), x) --> true	own	global

local function enter(env) setfenv(2, env) end
local function scoped()
  local before = function() return x end
  enter { x = "inner" }
  return before(), x, (function() return x end)()
end
print(scoped()) --> global	inner	inner

local function tail() return (getfenv(2)) end
print(why(function() return tail() end)) --> no function environment for tail call at level 2
print(why(getfenv, 50), why(getfenv, -1), why(setfenv, print, {}))
--> bad argument #1 to '?' (invalid level)	bad argument #1 to '?' (level must be non-negative)	'setfenv' cannot change environment of given object

-- A thread's environment goes to what it loads and to the threads that it makes.
local env = { x = "thread" }
local thread = coroutine.create(function()
  setfenv(0, env)
  return x, loadstring("return x")(), coroutine.wrap(function() return getfenv(0).x end)()
end)
print(coroutine.resume(thread)) --> true	global	thread	thread
print(debug.getfenv(thread) == env, getfenv(0) == _G) --> true	true
local proxy = newproxy()
print(debug.getfenv(proxy) == _G, debug.getfenv(debug.setfenv(proxy, env)).x, debug.getfenv(1))
--> true	thread	nil

-- The environment is no upvalue, and a dump does not keep it.
local count = 3
local function counted() return x, count end
print(debug.getinfo(counted, "u").nups, debug.getupvalue(counted, 1)) --> 1	count	3
print(loadstring(string.dump(setfenv(counted, env)))()) --> global	nil
print(why(load, "return 1")) --> bad argument #1 to '?' (function expected, got string)
