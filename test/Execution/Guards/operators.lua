-- RUN: %check-output %s
-- Operands of arithmetic, comparison and length that stop being the usual ones.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local odd = setmetatable({}, {
  __add = function() return "add" end,
  __lt = function() return true end,
  __len = function() return "len" end,
})

-- Each operand's type.
local x = {v = 2}
for _ in rounds(x, 2.5, "7", odd) do see(x.v + 1) end
--> 3 | 3.5 | 8 | add | 3
local x = {v = 2.5}
for _ in rounds(x, 2, "7", odd) do see(1 + x.v) end
--> 3.5 | 3 | 8 | add | 3.5
local x = {v = 6}
for _ in rounds(x, 5.0) do see(x.v & 3) end
--> 2 | 1 | 2

-- Integer divisors that are not positive.
local x = {v = 2}
for _ in rounds(x, -2, -1, 0) do try(function() return 7 // x.v end) end
--> 3 | -4 | -7 | error | 3
local x = {v = 2}
for _ in rounds(x, -2, -1, 0) do try(function() return 7 % x.v end) end
--> 1 | -1 | 0 | error | 1

-- Order.
local x = {v = 9}
for _ in rounds(x, 0.5, odd) do see(x.v < 5) end
--> false | true | true | false
local x = {v = 1}
for _ in rounds(x, 0.5, 7.5, odd) do see(5 < x.v) end
--> false | false | true | true | false

-- An integer that no float equals.
local x = {v = 1}
for _ in rounds(x, (1 << 53) + 1) do see(x.v <= 2.0 ^ 53) end
--> true | false | true
local x = {v = 1}
for _ in rounds(x, (1 << 53) + 1) do see(2.0 ^ 53 == x.v) end
--> false | false | false

-- Equality that needs a handler.
local never = setmetatable({}, {__eq = function() return false end})
local always = setmetatable({}, {__eq = function() return true end})
local x, other = {v = {}}, {}
for _ in rounds(x, never, always, other) do see(x.v == other) end
--> false | false | true | true | false

-- Length.
local x = {v = "abc"}
for _ in rounds(x, {1}, odd) do see(#x.v) end
--> 3 | 1 | len | 3
local x = {v = {1, 2}}
for _ in rounds(x, "hello", odd) do see(#x.v) end
--> 2 | 5 | len | 2
