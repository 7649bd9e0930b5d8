-- RUN: %luac %s -o %t
-- RUN: printf 'x = 41\nerror("oops")\nx = x + 1\ncont\nx = 0\n' | %t 2>&1 | FileCheck %s
-- debug.debug runs commands until "cont".

debug.debug()
print("x is", x)
-- CHECK: lua_debug> lua_debug> (debug command):1: oops
-- CHECK-NEXT: lua_debug> lua_debug> x is 42
