-- RUN: %luac -dump-types %s | FileCheck %s
-- A field has a fixed slot where one record is expected.

local function norm(p) return p.x + p.y end
local function name(thing) return thing.name end
print(norm({ x = 1, y = 2 }), norm({ x = 3, y = 4 }))
print(name({ name = "a" }), name({ age = 1, name = "b" }))

-- CHECK: record [[POINT:[0-9]+]] {"x", "y"}
-- CHECK: get_field %p key="x" {record=[[POINT]]{{[ }]}}
-- CHECK: get_field %p key="y" {record=[[POINT]]{{[ }]}}
-- CHECK: get_field %thing key="name" {polymorphic}
