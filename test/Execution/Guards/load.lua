-- RUN: %check-output %s
-- A constant text is compiled ahead of time, but load is not the library's.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local callable = setmetatable({}, {__call = function() return function() return "called" end end})
local function other() return function() return "other" end end

-- The number has the same bits as the function.
local address = tonumber(("%p"):format(load):match("%x+$"), 16)

local x = {v = load}
for _ in rounds(x, other, callable, address) do
  local load = x.v
  try(function() return load("return 'loaded'")() end)
end
--> loaded | other | called | error | loaded
