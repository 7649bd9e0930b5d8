-- RUN: %luac -g -S -emit-llvm -disable-llvm-passes %s -o - | FileCheck %s
-- RUN: %luac -S -emit-llvm %s -o - | FileCheck %s --check-prefix=NONE
-- RUN: %luac -g -O0 %s -o %t
-- RUN: llvm-dwarfdump --name=scramble %t | FileCheck %s --check-prefix=DWARF
-- -g gives instructions their Lua lines, and functions their Lua names.

local function scramble(n)
  return n ~ 12345
end
for i = 1, 3 do print(scramble(i)) end

-- CHECK-LABEL: define {{.*}} @lua.main(
-- CHECK: xor i64 %{{.*}}, 12345, !dbg ![[INLINED:[0-9]+]]
-- CHECK-DAG: !DIFile(filename: "{{.*}}line-tables.lua"
-- CHECK-DAG: ![[SCRAMBLE:[0-9]+]] = distinct !DISubprogram(name: "scramble",{{.*}} line: 7,
-- CHECK-DAG: ![[INLINED]] = !DILocation(line: 8, scope: ![[SCRAMBLE]], inlinedAt: ![[CALL:[0-9]+]])
-- CHECK-DAG: ![[CALL]] = {{.*}}!DILocation(line: 10,

-- NONE: define
-- NONE-NOT: !dbg

-- DWARF: DW_TAG_subprogram
-- DWARF: DW_AT_decl_file ("{{.*}}line-tables.lua")
-- DWARF-NEXT: DW_AT_decl_line (7)
