-- RUN: %luac -S -emit-llvm -disable-llvm-passes %s -o - | FileCheck %s
-- A likely callee's body stands behind a check of the closure's code.

local Cipher = {}
Cipher.__index = Cipher
function Cipher:encode(n) return n ~ 12345 end
local cipher = setmetatable({}, Cipher)
function arg.run(text) return (cipher:encode(string.len(text))) end

-- CHECK-LABEL: define {{.*}} @lua.arg.run(
-- CHECK: icmp eq ptr %{{.*}}, @lua.Cipher.encode
-- CHECK-DAG: xor i64 %{{.*}}, 12345
-- CHECK-DAG: call { i64, i64 } %Closure.Code
-- CHECK: {{^}}}
