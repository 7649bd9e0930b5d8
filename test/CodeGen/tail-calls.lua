-- RUN: %luac -S -emit-llvm -disable-llvm-passes %s -o - | FileCheck %s
-- RUN: %luac -S -emit-llvm -O0 %s -o - | FileCheck %s
-- RUN: %luac -c --target=aarch64-linux-gnu %s -o %t.o
-- RUN: %luac -c --target=riscv64-linux-gnu %s -o %t.o
-- Tail calls are jumps, even unoptimized, and other targets accept them.

function arg.forward(f, x) return f(x) end
local function count(n) if n == 0 then return 0 end return count(n - 1) end
print(count(#arg))

-- CHECK-LABEL: define {{.*}} @lua.arg.forward(
-- CHECK: musttail call { i64, i64 } %
-- CHECK-LABEL: define {{.*}} @lua.count(
-- CHECK: musttail call i64 @lua.count(i64
