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

-- CHECK-LABEL: function nearby@
-- CHECK: newtable {first, second}
-- CHECK-LABEL: function init@
-- CHECK: setfield .late r0, true [slot 1]
-- CHECK-LABEL: function elsewhere@
-- CHECK: newtable {early, late}
