-- RUN: %luac -dump-types %s | FileCheck %s
-- A field has a fixed slot where one record is expected.

local function norm(p) return p.x + p.y end
local function name(thing) return thing.name end
print(norm({ x = 1, y = 2 }), norm({ x = 3, y = 4 }))
print(name({ name = "a" }), name({ age = 1, name = "b" }))

-- With a metatable for each table, only a full slot can be used at once.
local function bump(counter) counter.count = counter.count + 1 end
for i = 1, #arg do bump(setmetatable({ count = i }, { __call = bump })) end

-- CHECK: record [[POINT:[0-9]+]] {"x", "y"}
-- CHECK: get_field %p key="x" {record=[[POINT]]{{[ }]}}
-- CHECK: get_field %p key="y" {record=[[POINT]]{{[ }]}}
-- CHECK: get_field %thing key="name" {polymorphic}
-- CHECK: get_field %counter{{.*}} key="count" {record={{.*}}shadowed
-- CHECK: set_field %counter{{.*}} key="count" {record={{.*}}watched
