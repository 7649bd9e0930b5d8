-- RUN: %luac %s -I %S/Inputs -o %t
-- RUN: llvm-nm -C %t | FileCheck %s --implicit-check-not=luac::rt::eval \
-- RUN:   --implicit-check-not=luac::Parser
-- CHECK: luac_builtin_require

print(require("counted")[1])
