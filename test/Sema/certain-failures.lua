-- RUN: %luac -p %s 2>&1 | FileCheck %s --implicit-check-not=warning:
-- RUN: %luac -p -w -Werror %s 2>&1 | count 0
-- RUN: %luac -p -Werror -Wno-error %s 2>&1 | FileCheck %s
-- RUN: rm -f %t && not %luac -Werror %s -o %t 2>&1 | FileCheck %s --check-prefix=ERROR
-- RUN: test ! -e %t
-- ERROR: error: this always fails: {{.*}} [-Werror]

local empty, five = nil, 5
-- CHECK: [[#@LINE+1]]:1: warning: this always fails: attempt to index a nil value (local 'empty')
empty.x = 1
-- CHECK: [[#@LINE+1]]:14: warning: {{.*}} call a number value (upvalue 'five')
function f() five() end
-- CHECK: [[#@LINE+1]]:12: warning: {{.*}} arithmetic on a string value
x = five + "six"
-- CHECK: [[#@LINE+1]]:19: warning: {{.*}} concatenate a table value
x = "a" .. "b" .. {}
-- CHECK: [[#@LINE+1]]:6: warning: {{.*}} get length of a boolean value
x = #true
-- CHECK: [[#@LINE+1]]:5: warning: {{.*}} compare number with string
x = five * 2 < "11"
-- CHECK: [[#@LINE+1]]:5: warning: {{.*}} integer division by zero
x = 1 // 0
-- CHECK: [[#@LINE+1]]:5: warning: {{.*}} no integer representation
x = 1.5 | 1
-- CHECK: [[#@LINE+1]]:7: warning: {{.*}} table index is nil
x = {[nil] = 1}
-- CHECK: [[#@LINE+1]]:15: warning: {{.*}} 'for' step is zero
for _ = 1, 2, 0 do end
-- CHECK: [[#@LINE+1]]:10: warning: {{.*}} call a table value
for _ in {1, 2} do end

-- None of these is certain to fail, or it is meant to.
x = "10" + 1, 1.0 // 0, x + nil, "%d" % {1}, ("a"):len()
local later
function g() return later.x end
later = {}
local hook
if hook then hook() end
local object = {}
setmetatable(object, x)
object()
local first, second = ...
second()
if false then x = 1 // 0 end
pcall(function() return nil + 1 end)
