-- RUN: %luac %s -o %t
-- RUN: %t | FileCheck %s
-- What compiled code cannot answer is an error, never a wrong answer.

print(pcall(debug.sethook, print, "l"))
-- CHECK: false debug hooks are not supported
print(pcall(debug.sethook, print, "", 100))
-- CHECK-NEXT: false debug hooks are not supported
print(pcall(debug.getlocal, 1, 1))
-- CHECK-NEXT: false debug.getlocal is not supported
print(pcall(debug.setlocal, 1, 1, 0))
-- CHECK-NEXT: false debug.setlocal is not supported

-- The compiler does not see these names.
local describe, read = debug["get" .. ("INFO"):lower()], debug["get" .. ("UPVALUE"):lower()]
print(pcall(describe, 2, "L"))
-- CHECK-NEXT: false option 'L' of {{.*}} is not supported
print(describe(1).currentline, describe(1).func)
-- CHECK-NEXT: [[@LINE-1]] nil
print(pcall(describe, 2, "f"))
-- CHECK-NEXT: false {{.*}} cannot tell the function at that level
print(pcall(read, function() return describe end, 1))
-- CHECK-NEXT: false this function's upvalues were optimized away
