-- RUN: %luac -dump-types %s | FileCheck %s
-- A test for nil narrows the variable on each side of it.

local function bump(n)
  if n == nil then return 0 end
  return n + 1
end
local function scale(x)
  if x then return x * 2 end
  return 0.5
end
print(bump(), bump(1), bump(2), scale(false), scale(1.5), scale(2.5))

-- CHECK-LABEL: function @bump
-- CHECK-NEXT: %n: nil|integer)
-- CHECK: = arithmetic.add
-- CHECK-NEXT: : integer = assume
-- CHECK-LABEL: function @scale
-- CHECK-NEXT: %x: false|float)
-- CHECK: = arithmetic.mul
-- CHECK-NEXT: : float = assume
