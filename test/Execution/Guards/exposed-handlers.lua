-- RUN: %check-output %s
-- Comparisons, lengths and calls of tables, whose handlers are inlined.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local Box = {
  __lt = function(a, b) return a.n < b.n and 0 or nil end,
  __le = function(a, b) return a.n <= b.n end,
  __eq = function() return false end,
  __len = function(a) return a.n, "dropped" end,
  __call = function(self, a, ...) return self.n + a, ... end,
}
local function box(n) return setmetatable({n = n}, Box) end
local Other = {__lt = function() return false end, __eq = function() return 1 end}
Other.__call = box(10)
local other, two = setmetatable({n = 0}, Other), box(2)

local x = {v = box(1)}
for _ in rounds(x, other, {n = 3}, two, 5) do
  try(function() return x.v < two, two <= x.v, x.v == two end)
end
--> true false false | false false true | false true false | false true true | error | true false false

for _ in rounds(x, other, {1, 2}, "abc") do see(#x.v) end
--> 1 | 0 | 2 | 3 | 1

for _ in rounds(x, other, {}, function(...) return ... end) do
  try(function() return x.v(5, "a", "b") end)
end
--> 6 a b | error | error | 5 a b | 6 a b

-- The class changes while the loop runs.
local handler = {v = Box.__call}
for _ in rounds(handler, function() return "replaced" end, nil) do
  rawset(Box, ("__CALL"):lower(), handler.v)
  try(function() return (two(1)) end)
end
--> 3 | replaced | error | 3
