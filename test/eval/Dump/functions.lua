-- RUN: %check-output %s
-- A compiled function survives string.dump, however it was declared.

local function reload(f) return assert(load(string.dump(f))) end

print(reload(function(a, ...) return a, select("#", ...) end)(1, 2, 3)) --> 1	2

local object = { inner = {} }
function object.inner:method(n) return self.base + n end
print(reload(object.inner.method)({ base = 1 }, 2)) --> 3

function global() return type(global) end
print(reload(global)()) --> function

local function counter()
  local n = 0
  return function() n = n + 1 return n end
end
local count = reload(reload(counter))()
print(count(), count(), reload(load("return 'evaluated'"))()) --> 1	2	evaluated

local
function
split
() error("thrown")
end
for _, f in ipairs({ split, reload(split), reload(reload(split)) }) do
  local info = debug.getinfo(f)
  print(info.source, info.linedefined, info.lastlinedefined, pcall(f))
end
--> @functions.lua	25	26	false	functions.lua:25: thrown
--> @functions.lua	25	26	false	functions.lua:25: thrown
--> @functions.lua	25	26	false	functions.lua:25: thrown

print(#string.dump(function() end) < 100) --> true
print(pcall(string.dump, print)) --> false	unable to dump given function
