-- RUN: %check-output %s
-- The bounds of a numeric for loop must be numbers, and its step must not be zero.

local function loop(first, last, step)
  for _ = first, last, step do break end
end
print(pcall(loop, 1, 2, 0)) --> false	numeric-for-errors.lua:5: 'for' step is zero
print(pcall(loop, 2.0, 1, 0.0)) --> false	numeric-for-errors.lua:5: 'for' step is zero
print(pcall(loop, nil, 2, 1))
--> false	numeric-for-errors.lua:5: bad 'for' initial value (number expected, got nil)
print(pcall(loop, 1, {}, 1))
--> false	numeric-for-errors.lua:5: bad 'for' limit (number expected, got table)
print(pcall(loop, 1, 2, nil))
--> false	numeric-for-errors.lua:5: bad 'for' step (number expected, got nil)
print(pcall(loop, 1.0, false, 1))
--> false	numeric-for-errors.lua:5: bad 'for' limit (number expected, got boolean)
print(pcall(loop, "x", 2, 1))
--> false	numeric-for-errors.lua:5: bad 'for' initial value (number expected, got string)
print(pcall(function() for _ = 1, 10, 0 do end end))
--> false	numeric-for-errors.lua:19: 'for' step is zero
print(pcall(function() for _ = 1, "many" do end end))
--> false	numeric-for-errors.lua:21: bad 'for' limit (number expected, got string)
