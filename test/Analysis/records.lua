-- RUN: %luac -dump-types %s | FileCheck %s
-- A field has a fixed slot where one record is expected.

local function norm(p) return p.x + p.y end
local function name(thing) return thing.name end
print(norm({ x = 1, y = 2 }), norm({ x = 3, y = 4 }))
print(name({ name = "a" }), name({ age = 1, name = "b" }))

-- CHECK: getfield .x r0 [slot 0]
-- CHECK: getfield .y r0 [slot 1]
-- CHECK: getfield .name r0 [polymorphic]
