-- RUN: %check-output %s --no-gc-stress
-- Recursion through the library, and a request for too much memory, are errors
-- that can be caught.

local function fails(why, f, ...)
  local ok, message = pcall(f, ...)
  return not ok and message:find(why, 1, true) ~= nil
end

local function substitute(text) return (text:gsub(".", substitute)) end
print(fails("stack overflow", substitute, "a")) --> true
local function sort() table.sort({1, 2, 3}, sort) end
print(fails("stack overflow", sort)) --> true
local function resume() return coroutine.wrap(resume)() end
print(fails("stack overflow", resume)) --> true
print(fails("too complex", string.find, ("a"):rep(300000), ("a?"):rep(300000)))
--> true

local cycle = {}
setmetatable(cycle, {__index = cycle})
print(fails("chain too long", function() return cycle.x end)) --> true

print(fails("too large", string.rep, "xx", 1 << 62)) --> true
print(fails("too many results", table.unpack, {}, 1, 1 << 30)) --> true
