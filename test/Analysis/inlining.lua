-- RUN: %luac -dump-types %s | FileCheck %s
-- Calls that run often are inlined, unless the callee takes `...`.

local function small(n) return n + 1 end
local function variadic(...) return ... end
local function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end
small(1)
for i = 1, 10 do
  small(i)
  variadic(i)
end
print(fib(#arg))

-- CHECK: [calls small@4]
-- CHECK: [calls small@4, inlined]
-- CHECK: [calls variadic@5]
-- A small recursive function is unrolled.
-- CHECK-LABEL: function fib@
-- CHECK-COUNT-2: [calls fib@6, inlined]
