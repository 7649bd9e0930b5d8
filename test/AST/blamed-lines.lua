-- RUN: %luac -ast-dump %s | FileCheck %s
-- The lines are those of lua5.4's run-time errors.

-- Arithmetic is at its operator, and so is reading its left operand.
x = a.b
  +
  1
-- CHECK: AssignStmt {{.*}} line:[[#@LINE-1]]
-- CHECK: BinaryExpr {{.*}} line:[[#@LINE-3]]
-- CHECK: IndexExpr {{.*}} line:[[#@LINE-4]]

-- A comparison is at its end.
x = a
  <
  b
-- CHECK: BinaryExpr {{.*}} line:[[#@LINE-1]]

-- A concatenation is at the last operator of its chain.
x = a ..
  b ..
  c
-- CHECK: BinaryExpr {{.*}} line:[[#@LINE-2]]
-- CHECK: BinaryExpr {{.*}} line:[[#@LINE-3]]

-- A call is where its chain starts, and a method lookup at its name.
f()
  :m(a.b
  )
-- CHECK: CallExpr {{.*}} line:[[#@LINE-3]]
-- CHECK: StringExpr {{.*}} line:[[#@LINE-3]]
-- CHECK: IndexExpr {{.*}} line:[[#@LINE-3]]

-- A loop is set up at `do`, and calls its iterator at its first value.
for k in
  next
do
end
-- CHECK: GenericForStmt {{.*}} line:[[#@LINE-2]]
-- CHECK-SAME: call_line:[[#@LINE-4]] close_line:[[#@LINE-2]]

-- A function statement stores at its keyword.
function t
  .f()
end
-- CHECK: AssignStmt {{.*}} line:[[#@LINE-3]]
-- CHECK: FunctionDecl {{.*}} line:[[#@LINE-4]]
-- CHECK-SAME: last_line:[[#@LINE-3]]
