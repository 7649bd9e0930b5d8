-- RUN: %check-output %s
-- An operator's metamethod is called directly, until the operands change.

local probe = require "Inputs.probe"
local rounds, see = probe.rounds, probe.see

local Vector = {}
function Vector.__add() return "vector add" end
function Vector.__mul() return "vector mul" end
local vector = setmetatable({}, Vector)

local other = setmetatable({}, {
  __add = function() return "other add" end,
  __mul = function() return "other mul" end,
})
local callable = setmetatable({}, {__call = function() return "called" end})
local indirect = setmetatable({}, {__add = callable, __mul = callable})

local x = {v = vector}
for _ in rounds(x, other, indirect, 4, "5") do see(x.v + 1) end
--> vector add | other add | called | 5 | 6 | vector add

-- The first operand has no handler, so the second one's counts.
local x = {v = vector}
for _ in rounds(x, {}) do see(x.v + other) end
--> vector add | other add | vector add

local x = {v = vector}
for _ in rounds(x, other, indirect, 4) do see(2 * x.v) end
--> vector mul | other mul | called | 8 | vector mul

-- The first operand is no longer a number, and has a handler of its own.
local x = {v = 2}
for _ in rounds(x, other) do see(x.v * vector) end
--> vector mul | other mul | vector mul
