-- RUN: %luac -dump-types %s | FileCheck %s
-- RUN: %luac %s -o %t
-- RUN: llvm-nm -C %t | FileCheck %s --check-prefix=SYMBOLS \
-- RUN:   --implicit-check-not=luac::rt::eval --implicit-check-not=luac::Parser
-- RUN: %t | FileCheck %s --check-prefix=OUTPUT
-- `load` of a constant is compiled with the program, and needs no evaluator.

print(load("local n = ... return n * 7")(6))

-- CHECK: links
-- CHECK-NOT: load
-- CHECK-NEXT: proved
-- CHECK: function @main
-- CHECK: = call #load, {{.*}} function=[[CHUNK:@[^ ]+]]
-- CHECK-NEXT: : function = assume
-- CHECK: function [[CHUNK]] main
-- CHECK: arithmetic.mul %n, 7
-- SYMBOLS: lua.main
-- OUTPUT: 42
