-- RUN: %check-output %s
-- A coroutine may yield across pcall, xpcall and __pairs, but not across sort.

local resume = coroutine.wrap(function()
  local _, a = pcall(coroutine.yield, "pcall")
  local _, b = xpcall(coroutine.yield, error, "xpcall")
  local c = pairs(setmetatable({}, { __pairs = function() return coroutine.yield("pairs") end }))
  return a + b + c, pcall(table.sort, { 1, 2 }, coroutine.yield)
end)
print(resume(), resume(1), resume(2)) --> pcall	xpcall	pairs
print(resume(3)) --> 6	false	attempt to yield across a C-call boundary
