-- RUN: %luac -dump-lir=inline %s | FileCheck %s
-- An operator's likely handler is inlined like any other callee.

local Money = {}
local function new(cents) return setmetatable({ cents = cents }, Money) end
function Money.__add(a, b) return new(a.cents + b.cents) end
local total = new(0)
for i = 1, 10 do total = total + new(i) end

-- CHECK: record [[MONEY:[0-9]+]] {"cents"}
-- CHECK: function @main
-- CHECK: [[HANDLER:%[^ ]+]]: function = guard_handler.add
-- CHECK-NEXT: guard_callee [[HANDLER]] known=@Money.__add
-- CHECK-NOT: = call
-- CHECK: get_field {{.*}} key="cents"
-- CHECK: arithmetic.add {{.*}} {overloaded @Money.__add}
-- CHECK: %total{{[.0-9]*}}: any~table)
-- CHECK: function @Money.__add
-- CHECK: get_field %a{{.*}} key="cents" {record=[[MONEY]]{{[ }]}}
