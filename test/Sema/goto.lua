-- RUN: %luac -ast-dump %s | FileCheck %s

do
  goto out
  do ::out:: end
  ::out::
end
-- CHECK: GotoStmt {{.*}} 'out' <[[#@LINE-2]]:3>

::again:: do goto again end
-- CHECK: LabelStmt {{.*}} 'again' close_depth:0 loop_header
-- CHECK: GotoStmt {{.*}} 'again' <[[#@LINE-2]]:1>

-- Another function has labels of its own.
local function f() ::again:: end
-- CHECK: LabelStmt {{.*}} 'again' close_depth:0{{$}}

for _ in f do
  local a <close> = nil
  ::inside:: f()
end
-- CHECK: LabelStmt {{.*}} 'inside' close_depth:2

-- Labels that end a block are past the scope of its locals.
for _ in f do
  goto continue
  local a <close> = nil
  ::continue:: ; ::also::
end
-- CHECK:      GenericForStmt
-- CHECK:      |-DoStmt
-- CHECK:      |-GotoStmt
-- CHECK-NEXT: `-LocalStmt
-- CHECK:      |-LabelStmt {{.*}} 'continue' close_depth:1
-- CHECK-NEXT: `-LabelStmt {{.*}} 'also' close_depth:1
