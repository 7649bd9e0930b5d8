-- RUN: %luac -dump-types %s | FileCheck %s
-- A function that is only ever called directly gets a signature of its own.

local function by_local(n) return n + 1 end
function by_global(x) return x * 2 end
local function by_both(v) return v end
local function variadic(...) return ... end
for i = 1, 3 do print(by_local(i), by_global(i / 2), by_both(i), by_both("s"), variadic(i)) end

-- CHECK: function @by_local {{.*}}typed
-- CHECK-NEXT: %n: integer)
-- CHECK: function @by_global {{.*}}typed
-- CHECK-NEXT: %x: float)
-- CHECK: function @by_both {{.*}}typed
-- CHECK-NEXT: %v: integer|string)
-- CHECK: function @variadic
-- CHECK-NOT: typed
