-- RUN: %luac -dump-types %s | FileCheck %s
-- A constructor gets slots for the fields that are added later.

local function nearby()
  local t = {}
  t.first = 1
  t.second = 2
  return t
end
local function init(t) t.late = true end
local function elsewhere()
  local t = { early = 1 }
  init(t)
  return t
end
-- A few optional fields get slots too, but not so many that most are wasted.
local function few(kind)
  local t = {}
  if kind == 1 then t.left, t.right = 1, 2 else t.only = 3 end
  return t
end
local function many(kind)
  local t = {}
  t.kind = kind
  if kind == 1 then t.a, t.b, t.c, t.d, t.e, t.f = 1, 2, 3, 4, 5, 6 end
  if kind == 2 then t.g, t.h, t.i, t.j, t.k, t.l = 1, 2, 3, 4, 5, 6 end
  t.last = true
  return t
end
print(nearby(), elsewhere(), few(#arg), many(#arg))

-- CHECK: record [[RECORD:[0-9]+]] {"early", "late"}
-- CHECK: constructor [[NEARBY:[0-9]+]] {"first", "second"}
-- CHECK: constructor [[ELSEWHERE:[0-9]+]] {"early", "late"}
-- CHECK: constructor {{[0-9]+}} {"right", "left", "only"}
-- CHECK: constructor {{[0-9]+}} {"kind", "last"}
-- CHECK: function @nearby
-- CHECK: new_table constructor=[[NEARBY]]
-- CHECK: function @init
-- CHECK: set_field %t, true key="late" {record=[[RECORD]]}
-- CHECK: function @elsewhere
-- CHECK: new_table 1 constructor=[[ELSEWHERE]]
