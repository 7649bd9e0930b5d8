-- RUN: %luac -S -emit-llvm %s -o - | FileCheck %s
-- An array's elements are read and written in place, behind a bounds check.

local weights = { 0.5, 1.5 }
function arg.double() for i = 1, 2 do weights[i] = weights[i] * 2 end end

-- CHECK-LABEL: define {{.*}} @lua.arg.double(
-- CHECK: icmp ult i64
-- CHECK: %[[OLD:[^ ]+]] = load double, ptr %[[ELEMENT:[^,]+]],
-- CHECK-NEXT: %[[NEW:[^ ]+]] = fmul double %[[OLD]], 2.0
-- CHECK-NEXT: store double %[[NEW]], ptr %[[ELEMENT]],
