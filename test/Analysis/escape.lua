-- RUN: %luac -dump-types %s | FileCheck %s
-- A function must expect anything once it gets where the proof cannot follow.

local function kept(n) return n end
local function stored(n) return n end
local function passed(n) return n end
local function left(n) return n end
local function right(n) return n end
local holder = { stored }
local either = arg[1] and left or right
for i = 1, 3 do print(kept(i), stored(i), passed(i), left(i), either(i), holder) end
pcall(passed)

-- CHECK: function kept@{{[0-9]+}}(n:integer)
-- CHECK: function stored@{{[0-9]+}}(n:any)
-- CHECK: function passed@{{[0-9]+}}(n:any)
-- CHECK: function left@{{[0-9]+}}(n:any)
-- CHECK: function right@{{[0-9]+}}(n:any)
