-- RUN: %luac -dump-types %s | FileCheck %s
-- The top level outside loops, and paths that end in `error`, run seldom.

local function check(n)
  if n < 0 then error("negative") end
  return n
end
for i = 1, 10 do check(i) end

-- CHECK-LABEL: function @main
-- CHECK-NEXT: ^body(%closure: function):
-- CHECK: ^for.body({{.*}}) hot:
-- CHECK: ^for.end:
-- CHECK-LABEL: function @check
-- CHECK-NEXT: ^body({{.*}}) hot:
-- CHECK: ^if.then cold:
-- CHECK-NEXT: call #error
-- CHECK-NEXT: unreachable
-- CHECK-NEXT: ^if.end hot:
