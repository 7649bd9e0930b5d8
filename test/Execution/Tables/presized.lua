-- RUN: %check-output %s
-- An array that a loop fills has the borders of one that grew step by step.

local N = tonumber("5")
local t = {}
for i = 1, N do
  t[i] = i
  assert(#t == i)
end
t[7], t[8] = true, true
t[6] = true
print(#t)
--> 8

local ten = {}
for i = 1, 2 * N do ten[i] = i end
ten[2] = nil
print(#ten)
--> 10

-- These loops leave holes, or may.
local source, copy, early = {1, nil, 3, 4, 5}, {}, {}
for i = 1, N - 2 do copy[i] = source[i] end
for i = 1, N + 3 do
  if i > 1 then break end
  early[i] = i
end
early[8] = true
print(#copy, #early)
--> 1	1

local seen = 0
local watched = setmetatable({}, {__newindex = function() seen = seen + 1 end})
for i = 1, N do watched[i] = i end
print(seen, #watched)
--> 5	0

-- An error ends a loop that would have filled all memory.
local huge = {}
print(pcall(function()
  for i = 1, math.maxinteger do huge[i] = 10 // (1000 * N - i) end
end) or #huge)
--> 4999
collectgarbage()
print(collectgarbage "count" < 2000)
--> true
