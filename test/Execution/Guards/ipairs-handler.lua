-- RUN: %check-output %s -std=lua5.3
-- A table with __ipairs arrives where plain ones did.

local probe = require "Inputs.probe"
local rounds, see = probe.rounds, probe.see

local custom = setmetatable({}, {__ipairs = function() return ipairs {7, 8} end})
local x = {v = {1, 2}}
for _ in rounds(x, custom) do
  local sum = 0
  for _, n in ipairs(x.v) do sum = sum + n end
  see(sum)
end
--> 3 | 15 | 3
