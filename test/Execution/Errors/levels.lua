-- RUN: %check-output %s
-- The level chooses whose line a message gets, also if calls were inlined.

local function fail(level) error("failed", level) end
local function middle(level)
  fail(level)
end
local function outer(level)
  middle(level)
end
for level = 0, 5 do
  print(level, select(2, pcall(outer, level)))
end
--> 0	failed
--> 1	levels.lua:4: failed
--> 2	levels.lua:6: failed
--> 3	levels.lua:9: failed
--> 4	failed
--> 5	levels.lua:12: failed
print(pcall(outer, 100)) --> false	failed

local function positive(n)
  if n <= 0 then error("not positive", 2) end
  return n
end
local function two_sites(a, b)
  local total = 0
  for i = 1, 100 do
    total = total + positive(a - i)
    total = total + positive(b - i)
  end
  return total
end
print(pcall(two_sites, 50, 500)) --> false	levels.lua:29: not positive
print(pcall(two_sites, 500, 50)) --> false	levels.lua:30: not positive

-- A tail call leaves no frame to blame.
local function by_tail_call() return positive(0) end
print(pcall(function()
  by_tail_call()
end))
--> false	levels.lua:40: not positive

local strict = setmetatable({}, {
  __index = function(_, key) error("no " .. key, 2) end,
  __add = function() error("no sum", 2) end,
})
print(pcall(function() return strict.field end)) --> false	levels.lua:48: no field
print(pcall(function() return 1 + strict end)) --> false	levels.lua:49: no sum
