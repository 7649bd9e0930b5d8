-- RUN: %luac -dump-types %s | FileCheck %s
-- RUN: %luac %s -o %t
-- RUN: llvm-nm -C %t | FileCheck %s --check-prefix=SYMBOLS \
-- RUN:   --implicit-check-not=luac::rt::eval --implicit-check-not=luac::Parser
-- RUN: %t | FileCheck %s --check-prefix=OUTPUT
-- `load` of a constant is compiled with the program, and needs no evaluator.

print(load("local n = ... return n * 7")(6))

-- CHECK: libraries:
-- CHECK-NOT: load
-- CHECK-LABEL: function main@
-- CHECK: :function = call {{.*}}[precompiled]
-- CHECK-LABEL: function main@
-- CHECK: mul r0, 7
-- SYMBOLS: lua.main
-- OUTPUT: 42
