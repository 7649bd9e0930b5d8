-- RUN: %check-output %s -std=lua5.1
-- Whole numbers are held as integers, until a result needs to be a float.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local x = {v = 3}
for _ in rounds(x, 2147483647, 0.5) do see(x.v * x.v * x.v) end
--> 27 | 9.903520300448e+27 | 0.125 | 27

-- Negative zero, told by its reciprocal.
local x = {v = 3}
for _ in rounds(x, 0) do see(1 / (x.v * -1) < 0) end
--> true | true | true
local x = {v = 3}
for _ in rounds(x, 0) do see(1 / -x.v < 0) end
--> true | true | true
local x = {v = -1.5}
for _ in rounds(x, -0.5) do see(1 / math.ceil(x.v)) end
--> -1 | -inf | -1

local x = {v = 2}
for _ in rounds(x, -2, 0.75) do see(7 % x.v) end
--> 1 | -1 | 0.25 | 1

-- Here ipairs takes only a table, and ignores its metatable.
local x = {v = {}}
for _ in rounds(x, "text") do try(function() return (ipairs(x.v)) and "ok" end) end
--> ok | error | ok
