-- RUN: %luac -ast-dump %s | FileCheck %s

f(nil, true, 1, 2.0, "s", (...))
-- CHECK:      CallExpr <[[#@LINE-1]]:1, [[#@LINE-1]]:32>
-- CHECK-NEXT: |-NameExpr {{.*}} 'f' global
-- CHECK-NEXT: |-NilExpr
-- CHECK-NEXT: |-BoolExpr {{.*}} true
-- CHECK-NEXT: |-IntegerExpr {{.*}} 1
-- CHECK-NEXT: |-FloatExpr {{.*}} 2.0
-- CHECK-NEXT: |-StringExpr {{.*}} "s"
-- CHECK-NEXT: `-ParenExpr
-- CHECK-NEXT: `-VarargExpr

a.b:m { x, y = 1; [z] = 2, } "arg"
-- CHECK:      CallExpr
-- CHECK-NEXT: |-CallExpr {{.*}} method
-- CHECK-NEXT: |-IndexExpr
-- CHECK-NEXT: |-NameExpr {{.*}} 'a'
-- CHECK-NEXT: `-StringExpr {{.*}} "b"
-- CHECK-NEXT: |-StringExpr {{.*}} "m"
-- CHECK-NEXT: `-TableExpr
-- CHECK-NEXT: |-TableField {{.*}} positional
-- CHECK-NEXT: `-NameExpr {{.*}} 'x'
-- CHECK-NEXT: |-TableField {{.*}} keyed
-- CHECK-NEXT: |-StringExpr {{.*}} "y"
-- CHECK-NEXT: `-IntegerExpr
-- CHECK-NEXT: `-TableField {{.*}} keyed
-- CHECK-NEXT: |-NameExpr {{.*}} 'z'
-- CHECK-NEXT: `-IntegerExpr
-- CHECK-NEXT: `-StringExpr {{.*}} "arg"
