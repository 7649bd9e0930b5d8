-- RUN: %check-output %s --no-gc-stress
-- More arguments than any target has registers.

local function rotate(n, a, b, c, d, e, f, g, h, i, j)
  if n == 0 then return a .. b .. c .. d .. e .. f .. g .. h .. i .. j end
  return rotate(n - 1, b, c, d, e, f, g, h, i, j, a)
end
print(rotate(3000003, 0, "1", 2, "3", 4, "5", 6, "7", 8, "9")) --> 3456789012
