-- RUN: %check-output %s
-- The heads of loops, and the values that loops carry.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

-- Numeric for: start, limit and step.
local x = {v = 1}
for _ in rounds(x, 1.5) do
  local sum = 0
  for i = x.v, 3 do sum = sum + i end
  see(sum)
end
--> 6 | 4.0 | 6
local x = {v = 3}
for _ in rounds(x, -2.5, 2.5) do
  local sum = 0
  for i = 1, x.v do sum = sum + i; if i > 9 then break end end
  see(sum)
end
--> 6 | 0 | 3 | 6
local x = {v = 1}
for _ in rounds(x, 0.5, -1, 0) do
  try(function()
    local sum = 0
    for i = 1, 3, x.v do sum = sum + i end
    return sum
  end)
end
--> 6 | 10.0 | 0 | error | 6

-- The counter's type is tested only by the step.
local x = {v = 1}
for _ in rounds(x, 0.5) do
  local last
  for i = x.v, 3 do last = tostring(i) end
  see(last)
end
--> 3 | 2.5 | 3

-- A value that the loop never assigns.
local x = {v = 2}
for _ in rounds(x, 2.5, "3") do
  local rate, sum = x.v, 0
  for i = 1, 3 do sum = sum + rate * i end
  see(sum)
end
--> 12 | 15.0 | 18 | 12

-- A variable whose type changes on the way round, or before the loop.
local x = {v = 2}
for _ in rounds(x, 2.5, "3") do
  local last, sum = 1, 0
  for _ = 1, 3 do
    sum = sum + last
    last = x.v
  end
  see(sum)
end
--> 5 | 6.0 | 7 | 5
local x = {v = 2}
for _ in rounds(x, 2.5, "3") do
  local n = x.v
  for i = 1, 3 do n = n + i end
  see(n)
end
--> 8 | 8.5 | 9 | 8
