-- RUN: %luac %s -o %t
-- RUN: echo "return debug.getinfo(1).source, 6 * 7" | %t | FileCheck %s
-- CHECK: =stdin 42

print(dofile())
