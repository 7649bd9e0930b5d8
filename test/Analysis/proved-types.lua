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

-- CHECK-LABEL: function main@
-- CHECK: :integer = add
-- CHECK: :float = call half@
-- CHECK: :number = mul
-- CHECK: :integer = length
-- CHECK: :string = concat
-- CHECK-LABEL: function half@{{[0-9]+}}(n:integer)
-- CHECK: :float = div
