-- RUN: %luac -ast-dump %s | FileCheck %s
-- CHECK: FunctionDecl {{.*}} line:0 last_line:0 main vararg upvalues: _ENV

function a.b:c(p, ...) end
-- CHECK:      AssignStmt {{.*}} targets:1
-- CHECK-NEXT: |-IndexExpr
-- CHECK:      FunctionDecl {{.*}} 'a.b:c' vararg
-- CHECK-NEXT: |-VarDecl {{.*}} 'self'
-- CHECK-NEXT: |-VarDecl {{.*}} 'p'

if a then elseif b then ; else do end end
-- CHECK:      IfStmt
-- CHECK-NEXT: |-IfClause
-- CHECK:      |-IfClause
-- CHECK:      `-IfClause else
-- CHECK-NEXT: `-Block
-- CHECK-NEXT: `-DoStmt

for i = 1, 2, 3 do break end
-- CHECK:         NumericForStmt
-- CHECK-NEXT:    |-VarDecl {{.*}} 'i'
-- CHECK-COUNT-3: |-IntegerExpr
-- CHECK-NEXT:    `-Block
-- CHECK-NEXT:    `-BreakStmt

for k, v in a, b do end
-- CHECK:         GenericForStmt
-- CHECK-COUNT-2: |-VarDecl
-- CHECK-COUNT-2: |-NameExpr
-- CHECK-NEXT:    `-Block

while a do repeat until b end
-- CHECK:      WhileStmt
-- CHECK:      `-RepeatStmt
-- CHECK-NEXT: |-Block
-- CHECK-NEXT: `-NameExpr {{.*}} 'b'

return 1, 2;
-- CHECK:      `-ReturnStmt
-- CHECK-NEXT: |-IntegerExpr
-- CHECK-NEXT: `-IntegerExpr
