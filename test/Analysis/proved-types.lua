-- RUN: %luac -dump-types %s | FileCheck %s
-- Types are proved through operators, loops, parameters and results.

local function half(n) return n / 2 end
local total = 0
for i = 1, 10 do
  total = total + i
  print(half(i))
end
local mixed = arg[1] and total or 0.5
print(mixed * 2, #arg, total .. "")

-- CHECK-LABEL: function @main
-- CHECK: = arithmetic.add
-- CHECK-NEXT: : integer = assume
-- CHECK: : float, {{.*}} = call @half
-- CHECK: : number{{[^ ]*}} = arithmetic.mul
-- CHECK: = length
-- CHECK-NEXT: : integer = assume
-- CHECK: : string = concat
-- CHECK-LABEL: function @half
-- CHECK-NEXT: %n: integer)
-- CHECK: = arithmetic.div
-- CHECK-NEXT: : float = assume
