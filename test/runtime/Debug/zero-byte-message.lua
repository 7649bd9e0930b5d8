-- RUN: %luac %s -o %t
-- RUN: not %t 2>&1 | FileCheck %s
-- An uncaught message ends at a zero byte, and still has its traceback.

error("before\0after")
-- CHECK: zero-byte-message.lua:5: before{{$}}
-- CHECK-NEXT: stack traceback:
-- CHECK-NEXT: [C]: in function 'error'
