-- RUN: %luac -S -emit-llvm -disable-llvm-passes %s -o - | FileCheck %s
-- A field is found by checking the table's record, or else through a cache.

local point = { x = 1, y = 2 }
function arg.known() return point.y end
function arg.unknown(t) return t.other end

-- CHECK-LABEL: define {{.*}} @lua.arg.known(
-- CHECK-NOT: @cache
-- CHECK: icmp eq i32 %Shape.Record
-- CHECK-NOT: @cache

-- CHECK-LABEL: define {{.*}} @lua.arg.unknown(
-- CHECK-DAG: icmp eq ptr {{.*}}%FieldCache.Seen
-- CHECK-DAG: call {{.*}} @luac_get_field({{.*}}@str.other, ptr @cache.other)
