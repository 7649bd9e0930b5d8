-- RUN: %check-output %s
-- Unusual arguments to the functions of string that are inlined.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local byte, char, len, sub = string.byte, string.char, string.len, string.sub

local x = {v = "abc"}
for _ in rounds(x, 123, "") do see((byte(x.v))) end
--> 97 | 49 | nil | 97
local x = {v = 1}
for _ in rounds(x, 2.0, 0, -1, 4, 1 << 40) do see((byte("abc", x.v))) end
--> 97 | 98 | nil | 99 | nil | nil | 97

-- A range that runs off the string, or is shorter than the list of variables.
local x = {v = "abc"}
for _ in rounds(x, "ab", "") do
  local a, b, c = byte(x.v, 1, 3)
  see(a, b, c)
end
--> 97 98 99 | 97 98 nil | nil nil nil | 97 98 99
local x = {v = 3}
for _ in rounds(x, 2, 1.0, -2) do
  local a, b, c = byte("abc", 1, x.v)
  see(a, b, c)
end
--> 97 98 99 | 97 98 nil | 97 nil nil | 97 98 nil | 97 98 99

-- The second float has the bits of the integer 65.
local x = {v = 65}
for _ in rounds(x, 66.0, 65 * 5e-324, 256, -1) do
  try(function() return (char(x.v)) end)
end
--> A | B | error | error | error | A
local x = {v = "abc"}
for _ in rounds(x, 12345) do see((len(x.v))) end
--> 3 | 5 | 3

local x = {v = "abcd"}
for _ in rounds(x, 1234) do see((sub(x.v, 2, 3))) end
--> bc | 23 | bc
local x = {v = 1}
for _ in rounds(x, 2.0, "3") do see((sub("abcd", x.v, 3))) end
--> abc | bc | c | abc
local x = {v = 1}
for _ in rounds(x, 2.0, "3") do see((sub("abcd", 1, x.v))) end
--> a | ab | abc | a
