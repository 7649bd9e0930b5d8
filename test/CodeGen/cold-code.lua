-- RUN: %luac -S -emit-llvm -disable-llvm-passes %s -o - | FileCheck %s
-- Code that runs once calls the runtime, where other code has a fast path.

arg.once = arg.first
function arg.often(t) return t.second end

-- CHECK-LABEL: define {{.*}} @lua.main(
-- CHECK-NOT: FieldCache
-- CHECK: call {{.*}} @luac_get_field({{.*}}@str.first, ptr null)
-- CHECK-NOT: FieldCache
-- CHECK-LABEL: define {{.*}} @lua.arg.often(
-- CHECK: load ptr, ptr @cache.second
