-- RUN: %luac -S -emit-llvm %s -o %t.ll
-- RUN: opt -passes=verify -disable-output %t.ll
-- RUN: llc -filetype=obj %t.ll -o %t.o
-- RUN: %luac %t.o -o %t
-- RUN: %t | FileCheck %s

-- RUN: %luac -g -S -emit-llvm -disable-llvm-passes %s -o %t.ll
-- RUN: opt -passes='verify,default<O2>' %t.ll | llc -filetype=obj -o %t.o
-- RUN: %luac %t.o -o %t
-- RUN: %t | FileCheck %s
-- LLVM's own tools can carry the IR on to a working program.

local function count(n, total)
  if n == 0 then return total end
  return count(n - 1, total + n)
end
local point = setmetatable({ x = 1.5 }, { __index = { y = 2 } })
print(count(1000000, 0), ("%g"):format(point.x + point.y))
-- CHECK: 500000500000 3.5
print(pcall(function() return point.z.w end))
-- CHECK-NEXT: false {{.*}}through-llc.lua:[[@LINE-1]]: attempt to index a nil value (field 'z')
