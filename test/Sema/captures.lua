-- RUN: %luac -ast-dump %s | FileCheck %s

local read, written, private
-- CHECK:      VarDecl {{.*}} 'read' captured{{$}}
-- CHECK-NEXT: VarDecl {{.*}} 'written' captured assigned{{$}}
-- CHECK-NEXT: VarDecl {{.*}} 'private'{{$}}
private.field = 1

-- Upvalues are in order of first mention, and pass through outer functions.
local function outer(param)
  return function() written = param + global + read + written end
end
-- CHECK: FunctionDecl {{.*}} 'outer' upvalues: written _ENV read{{$}}
-- CHECK: FunctionDecl {{.*}} upvalues: written param _ENV read{{$}}
