-- RUN: %check-output %s
-- A bitwise operator on a float with a fraction goes to the metatable of numbers.

debug.setmetatable(0, {
  __band = function() return "and" end,
  __bnot = function() return 0.25 end,
})
local function masked(x) return x & 1 end
local function flipped(x) return ~x end
print(masked(1.5), masked(3.0)) --> and	1
print(flipped(0.5), flipped(1)) --> 0.25	-2
