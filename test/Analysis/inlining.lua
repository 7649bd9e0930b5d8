-- RUN: %luac -dump-lir=inline %s | FileCheck %s
-- Calls that run often are inlined, unless `...` would be of unknown length.

local function small(n) return n + 1 end
local function variadic(...) return ... end
local function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end
small(1)
for i = 1, 10 do
  small(i)
  variadic(i)
  variadic(i, ...)
end
print(fib(#arg))

-- CHECK-LABEL: function @main
-- CHECK: call @small, 1
-- CHECK: ^for.body(
-- CHECK-NOT: call @small
-- CHECK: arithmetic.add %n, 1
-- CHECK-NOT: call @small
-- CHECK-NOT: call @variadic
-- CHECK: call @variadic, %i{{.*}} ...varargs
-- A small recursive function is unrolled at both of its calls.
-- CHECK-LABEL: function @fib
-- CHECK-COUNT-2: jump ^body{{.*}}(@fib,
