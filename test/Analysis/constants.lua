-- RUN: %luac -dump-types %s | FileCheck %s --implicit-check-not='"never"'
-- Constants flow through variables and calls, and decide branches.

local width, verbose = 6, false
local function area(height)
  if verbose then print("never") end
  return width * height
end
local function unused() print("never") end
print(area(7))
-- This one must fail when it runs.
print(width // 0)

-- CHECK: call #print, 42
-- CHECK: arithmetic.idiv 6, 0
-- CHECK-LABEL: function @area
-- CHECK-NOT: branch
-- CHECK: return 42
