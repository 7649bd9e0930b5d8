-- RUN: %check-output %s -std=lua5.1
-- UNSUPPORTED: oracle
-- Arguments of the bit module that stop being integers, as LuaJIT takes them.

local probe = require "Inputs.probe"
local rounds, see = probe.rounds, probe.see

local x = {v = 6}
for _ in rounds(x, 2 ^ 40 + 5, "3") do see(bit.band(x.v, 7)) end
--> 6 | 5 | 3 | 6
local x = {v = 1}
for _ in rounds(x, 2 ^ 40 + 2, "3") do see(bit.lshift(1, x.v)) end
--> 2 | 4 | 8 | 2
