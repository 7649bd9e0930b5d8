-- RUN: %luac -S -emit-llvm -O0 %s -o - | FileCheck %s
-- A known callee is called by name, with bare arguments if it is typed.

local function scale(n, x) return n * x end
local function shared(v) return v end
arg.shared = shared
for i = 1, 3 do print(scale(i, i / 2), shared(i), arg.unknown(i)) end

-- CHECK-LABEL: define {{.*}} @lua.main(
-- CHECK: call double @lua.scale(i64 %{{[^,]+}}, double %{{[^,]+}})
-- CHECK: call { i64, i64 } @lua.shared(ptr
-- CHECK: @str.unknown
-- CHECK: call { i64, i64 } %Closure.Code
