-- The IR quotes each statement, and its values and blocks have Lua's names.
-- RUN: cd %S && %luac -S -emit-llvm source-comments.lua -o %t.ll
-- RUN: FileCheck %s --implicit-check-not='!dbg' --implicit-check-not='define {{.*}} @luac_' < %t.ll
-- RUN: opt -passes=verify -disable-output %t.ll
-- RUN: %luac -S -emit-llvm -g source-comments.lua -o - | FileCheck %s --check-prefix=DEBUG

-- CHECK: {{^}}; source-comments.lua:[[@LINE+2]]: function arg.mean(samples)
-- CHECK-NEXT: {{^; Function Attrs|^define .* @lua.arg.mean}}
function arg.mean(samples)
  -- It leaves no code, and is quoted all the same.
  -- CHECK-DAG: ; source-comments.lua:[[@LINE+1]]: local unused = 1
  local unused = 1
  -- CHECK-DAG: %sum{{[0-9]*}} = phi double
  local sum = 0.5
  -- CHECK-DAG: {{^}}for.body{{.*}}:
  for position = 1, 100 do
    -- CHECK-DAG: %position{{[0-9]*}} = phi i64
    -- CHECK-DAG: ; source-comments.lua:[[@LINE+2]]: sum = sum + position / 3
    -- DEBUG: ; source-comments.lua:[[@LINE+1]]: sum = sum + position / 3
    sum = sum + position / 3
  end
  -- CHECK-DAG: %weight{{[0-9]*}} = load
  return sum * samples.weight
end
-- DEBUG: !DILocation(line:
