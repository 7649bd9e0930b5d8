-- RUN: %luac -ast-dump %s | FileCheck %s

x = 1 or 2 and 3 < 4 | 5 ~ 6 & 7 << 8 .. 9 + 10 * -11 ^ 12
-- CHECK: BinaryExpr {{.*}} 'or'
-- CHECK: `-BinaryExpr {{.*}} 'and'
-- CHECK: `-BinaryExpr {{.*}} '<'
-- CHECK: `-BinaryExpr {{.*}} '|'
-- CHECK: `-BinaryExpr {{.*}} '~'
-- CHECK: `-BinaryExpr {{.*}} '&'
-- CHECK: `-BinaryExpr {{.*}} '<<'
-- CHECK: `-BinaryExpr {{.*}} '..'
-- CHECK: `-BinaryExpr {{.*}} '+'
-- CHECK: `-BinaryExpr {{.*}} '*'
-- CHECK: `-UnaryExpr {{.*}} '-'
-- CHECK: `-BinaryExpr {{.*}} '^'

x = 1 - 2 + 3
-- CHECK:      BinaryExpr {{.*}} '+'
-- CHECK-NEXT: |-BinaryExpr {{.*}} '-'

x = 1 .. 2 .. 3
-- CHECK:      BinaryExpr {{.*}} '..'
-- CHECK-NEXT: |-IntegerExpr
-- CHECK-NEXT: `-BinaryExpr {{.*}} '..'

x = 2 ^ -3 ^ 4 * 5
-- CHECK:      BinaryExpr {{.*}} '*'
-- CHECK-NEXT: |-BinaryExpr {{.*}} '^'
-- CHECK-NEXT: |-IntegerExpr
-- CHECK-NEXT: `-UnaryExpr {{.*}} '-'
-- CHECK-NEXT: `-BinaryExpr {{.*}} '^'

x = not a == b
-- CHECK:      BinaryExpr {{.*}} '=='
-- CHECK-NEXT: |-UnaryExpr {{.*}} 'not'
