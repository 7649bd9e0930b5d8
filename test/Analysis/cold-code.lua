-- RUN: %luac -dump-types %s | FileCheck %s
-- The top level outside loops, and paths that end in `error`, run seldom.

local function check(n)
  if n < 0 then error("negative") end
  return n
end
for i = 1, 10 do check(i) end

-- CHECK-LABEL: function main@
-- CHECK-NEXT: body (runs seldom):
-- CHECK: for.body:
-- CHECK: for.end (runs seldom):
-- CHECK-LABEL: function check@
-- CHECK-NEXT: body:
-- CHECK: if.then (runs seldom):
-- CHECK-NEXT: call error
-- CHECK-NEXT: unreachable
-- CHECK-NEXT: if.end:
