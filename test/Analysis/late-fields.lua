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
print(nearby(), elsewhere())

-- CHECK: record [[RECORD:[0-9]+]] {"early", "late"}
-- CHECK: constructor [[NEARBY:[0-9]+]] {"first", "second"}
-- CHECK: constructor [[ELSEWHERE:[0-9]+]] {"early", "late"}
-- CHECK: function @nearby
-- CHECK: new_table constructor=[[NEARBY]]
-- CHECK: function @init
-- CHECK: set_field %t, true key="late" {record=[[RECORD]]}
-- CHECK: function @elsewhere
-- CHECK: new_table 1 constructor=[[ELSEWHERE]]
