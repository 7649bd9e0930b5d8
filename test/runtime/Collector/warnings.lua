-- RUN: %luac %s -o %t
-- RUN: %t 2>&1 | FileCheck --match-full-lines --implicit-check-not=hidden %s
-- Warnings are off until turned on, and report errors in finalizers.

warn("hidden")
warn("@on")
warn("in ", 3, " pieces")
-- CHECK: Lua warning: in 3 pieces
warn("@hidden")
warn("@off", " is no control here")
-- CHECK-NEXT: Lua warning: @off is no control here
warn("@off")
warn("hidden", "too")
warn("@on")
io.stderr:write(select(2, pcall(warn, "hidden", {})), "\n")
-- CHECK-NEXT: bad argument #2 to 'warn' (string expected, got table)

first = setmetatable({}, { __gc = true })
second = setmetatable({}, { __gc = function() error({}) end })
third = setmetatable({}, { __gc = function() error("broken", 0) end })
-- CHECK-NEXT: Lua warning: error in __gc (broken)
-- CHECK-NEXT: Lua warning: error in __gc (error object is not a string)
-- CHECK-NEXT: Lua warning: error in __gc (attempt to call a boolean value (metamethod '__gc'))
