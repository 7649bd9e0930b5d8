-- RUN: %luac -ast-dump %s | FileCheck %s

x = _ENV
-- CHECK:      NameExpr {{.*}} 'x' global{{$}}
-- CHECK-NEXT: NameExpr {{.*}} '_ENV' upvalue{{$}}

local _ENV = {}
y = function() return z end
-- CHECK: VarDecl {{.*}} '_ENV' captured{{$}}
-- CHECK: NameExpr {{.*}} 'y' global in local <[[#@LINE-3]]:7>
-- CHECK: NameExpr {{.*}} 'z' global in upvalue <[[#@LINE-4]]:7>
