-- RUN: %check-output %s
-- Unusual arguments to the functions of math that are inlined.

local probe = require "Inputs.probe"
local rounds, see = probe.rounds, probe.see

local x = {v = -2}
for _ in rounds(x, -2.5, "-3.5") do see(math.abs(x.v)) end
--> 2 | 2.5 | 3.5 | 2
local x = {v = 4.0}
for _ in rounds(x, 9, "16") do see(math.sqrt(x.v)) end
--> 2.0 | 3.0 | 4.0 | 2.0

-- Results that are not small integers.
local x = {v = 2.5}
for _ in rounds(x, 1e100, -math.huge, math.maxinteger, "3.5") do see(math.floor(x.v)) end
--> 2 | 1e+100 | -inf | 9223372036854775807 | 3 | 2
local x = {v = 2.5}
for _ in rounds(x, 1e100, math.maxinteger - 1) do see(math.ceil(x.v)) end
--> 3 | 1e+100 | 9223372036854775806 | 3

local x = {v = 1}
for _ in rounds(x, 0.5, 7.5) do see(math.max(x.v, 3)) end
--> 3 | 3 | 7.5 | 3
local x = {v = 1}
for _ in rounds(x, 0.5, 7.5) do see(math.min(3, x.v)) end
--> 1 | 0.5 | 3 | 1

-- An integer that no float equals.
local x = {v = 1}
for _ in rounds(x, (1 << 53) + 1) do see(math.type(math.max(2.0 ^ 53, x.v))) end
--> float | integer | float
