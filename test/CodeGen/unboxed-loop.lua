-- RUN: %luac -S -emit-llvm -disable-llvm-passes %s -o - | FileCheck %s
-- Proved integers and floats are bare, with no tags, guards or calls. The
-- loop only polls for an interrupt.

local function sum(n)
  local count, total = 0, 0.0
  for i = 1, n do
    count = count ~ i
    total = total + i * 0.5
  end
  return total + count
end
print(sum(#arg))

-- CHECK-LABEL: define internal double @lua.sum(i64 %n)
-- CHECK: load volatile i32, ptr @luac_attention
-- CHECK: {{^}}quiet:
-- CHECK-NOT: {{call|load|store|i8}}
-- CHECK: xor i64
-- CHECK-NOT: {{call|load|store|i8}}
-- CHECK: fadd double
-- CHECK-NOT: {{call|load|store|i8}}
-- CHECK: br i1
