-- UNSUPPORTED: sanitizers
-- RUN: %luac %s -o %t
-- RUN: sh -c 'ulimit -v 500000 && exec "$0"' %t | FileCheck %s
-- A chunk too large for memory is an error, and gives its memory back.

local huge = ("x=1 "):rep(8000000)
for _ = 1, 3 do
  print(load(huge, "=huge"))
end
-- CHECK-COUNT-3: nil not enough memory

print(load(("x=1 "):rep(100000) .. "return 'still works'")())
-- CHECK-NEXT: still works
