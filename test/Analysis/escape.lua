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

-- CHECK-LABEL: function @kept
-- CHECK-NEXT: %n: integer)
-- CHECK-LABEL: function @stored
-- CHECK-NEXT: %n: any)
-- CHECK-LABEL: function @passed
-- CHECK-NEXT: %n: any)
-- CHECK-LABEL: function @left
-- CHECK-NEXT: %n: any)
-- CHECK-LABEL: function @right
-- CHECK-NEXT: %n: any)
