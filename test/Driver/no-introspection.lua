-- RUN: %luac -fno-introspection %s -o %t
-- RUN: %t | FileCheck %s
-- RUN: %luac -fno-introspection -fintrospection %s -o %t
-- RUN: %t | FileCheck %s --check-prefix=DEFAULT --implicit-check-not=false

local kept = {}
local function subject(a) return kept, a end
local function try(action) print(pcall(action)) end

-- CHECK: false {{.*}}no hooks, because the program was built with -fno-introspection
try(function() debug.sethook(function() end, "l") debug.sethook() end)
-- CHECK-NEXT: false {{.*}}no visible locals, because
try(function() debug.getlocal(1, 1) end)
-- CHECK-NEXT: false {{.*}}no visible upvalues, because
try(function() debug.getupvalue(subject, 1) end)
-- CHECK-NEXT: false {{.*}}no record of which is running, because
try(function() return debug.getinfo(1).func end)
-- CHECK-NEXT: false {{.*}}no lists of their lines and parameters, because
try(function() debug.getinfo(subject, "L") end)
-- CHECK-NEXT: true [[@LINE+2]]
-- DEFAULT-COUNT-6: true
try(function() return debug.getinfo(1, "l").currentline end)
-- CHECK-NEXT: true x 1
try(load("local x = " .. #arg + 1 .. " return debug.getlocal(1, 1)"))
