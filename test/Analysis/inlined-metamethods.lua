-- RUN: %luac -dump-types %s | FileCheck %s
-- An operator's likely handler is inlined like any other callee.

local Money = {}
local function new(cents) return setmetatable({ cents = cents }, Money) end
function Money.__add(a, b) return new(a.cents + b.cents) end
local total = new(0)
for i = 1, 10 do total = total + new(i) end

-- CHECK: :any~table = add {{.*}} [likely Money.__add@6, inlined]
-- CHECK-LABEL: function Money.__add@
-- CHECK: getfield .cents r0 [slot 0]
