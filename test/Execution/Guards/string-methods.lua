-- RUN: %check-output %s
-- Methods of strings, when the receiver or the method changes.

local probe = require "Inputs.probe"
local rounds, see = probe.rounds, probe.see

local x = {v = "abc"}
for _ in rounds(x, {upper = function() return "mine" end}) do see(x.v:upper()) end
--> ABC | mine | ABC

local x = {v = string}
local text = ("abc"):rep(2)
for _ in rounds(x, {upper = function() return "mine" end, format = string.format}) do
  getmetatable("").__index = x.v
  local result = text:upper()
  getmetatable("").__index = string
  see(result)
end
--> ABCABC | mine | ABCABC
