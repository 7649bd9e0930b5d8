-- RUN: %luac -S -emit-llvm -disable-llvm-passes %s -o - | FileCheck %s
-- Tables and closures come off a free list. Only an empty list makes a call.

function arg.point(x, y) return { x = x, y = y } end
function arg.getter(x) return function() return x end end

-- CHECK-LABEL: define {{.*}} @lua.arg.point(
-- CHECK: load ptr, {{.*}}@luac_free_lists
-- CHECK: alloc.refill:
-- CHECK: call ptr @luac_allocate(
-- CHECK-NOT: call
-- CHECK: store i64 %x,
-- CHECK-NOT: call
-- CHECK: store i64 %y,

-- CHECK-LABEL: define {{.*}} @lua.arg.getter(
-- CHECK: load ptr, {{.*}}@luac_free_lists
-- CHECK: alloc.done:
-- CHECK-NOT: call
-- CHECK: store i64 %x,
