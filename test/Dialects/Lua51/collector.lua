-- RUN: %check-output -std=lua5.1 %s
-- Only userdata are finalized, and the values of weak keys are strong.

local function abandon(make)
  for _ = 1, 100 do make() end
  return pcall(collectgarbage)
end

local tables, proxies = 0, 0
abandon(function() setmetatable({}, { __gc = function() tables = tables + 1 end }) end)
abandon(function() getmetatable(newproxy(true)).__gc = function() proxies = proxies + 1 end end)
print(tables, proxies > 50) --> 0	true

local weak, kept = setmetatable({}, { __mode = "k" }), 0
abandon(function() local key = {}; weak[key] = { key } end)
for _ in pairs(weak) do kept = kept + 1 end
print(kept) --> 100

print(collectgarbage("setpause", 1001), collectgarbage("setpause", 200)) --> 200	1001
print(pcall(collectgarbage, "isrunning"))
--> false	bad argument #1 to '?' (invalid option 'isrunning')
