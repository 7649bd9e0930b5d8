-- RUN: %luac -ast-dump %s | FileCheck %s

local x = x
local x = x
-- CHECK: NameExpr {{.*}} 'x' global
-- CHECK: NameExpr {{.*}} 'x' local <[[#@LINE-3]]:7>

do local y end
f(y)
-- CHECK: NameExpr {{.*}} 'y' global

for i = i, 2 do f(i) end
-- CHECK: NameExpr {{.*}} 'i' global
-- CHECK: NameExpr {{.*}} 'i' local <[[#@LINE-2]]:5>

repeat local done until done
-- CHECK: NameExpr {{.*}} 'done' local

local function recursive() return recursive end
-- CHECK: NameExpr {{.*}} 'recursive' upvalue
local plain = function() return plain end
-- CHECK: NameExpr {{.*}} 'plain' global
