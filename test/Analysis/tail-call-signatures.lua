-- RUN: %luac -dump-types %s | FileCheck %s
-- A function is typed only if its tail calls cannot lead back to it by way of
-- another, since those must be jumps between equal signatures.

local even, odd
function even(n) if n == 0 then return true end return odd(n - 1) end
function odd(n) if n == 0 then return false end return even(n - 1) end
local function count(n) if n == 0 then return n end return count(n - 1) end
local function start(n) return count(n) end
local function unknown(t) return t.f() end
print(even(#arg), start(#arg), unknown(arg))

-- CHECK-LABEL: function @even
-- CHECK-NOT: typed
-- CHECK: : integer = assume %n{{[~ ]}}
-- CHECK-LABEL: function @odd
-- CHECK-NOT: typed
-- CHECK: : integer = assume %n{{[~ ]}}
-- CHECK: function @count {{.*}}typed
-- CHECK: function @start {{.*}}typed
-- CHECK-LABEL: function @unknown
-- CHECK-NOT: typed
