-- RUN: %luac -dump-types %s | FileCheck %s
-- A large constructor of constants is data. A small one is code.

arg.small = { 1, 2, 3 }
-- CHECK: new_table 1, 2, 3 constructor={{[0-9]+}} line [[@LINE-1]]

-- CHECK-NOT: new_table
-- CHECK: constant_table constructor={{[0-9]+}} line [[@LINE+2]]
-- CHECK-NOT: new_table
arg.large = {
  name = "squares", nested = { true, -0.5, { "deep" } },
  1, 4, 9, 16, 25, 36, 49, 64, 81, 100, 121, 144, 169, 196, 225, 256, 289, 324,
  361, 400, 441, 484, 529, 576, 625, 676, 729, 784, 841, 900, 961, 1024, 1089,
  1156, 1225, 1296, 1369, 1444, 1521, 1600, 1681, 1764, 1849, 1936, 2025, 2116,
  2209, 2304, 2401, 2500,
}
