-- RUN: %luac -dump-types %s | FileCheck %s
-- A capture is boxed only if it is assigned, and dropped if its value is known.

local function make(start)
  local step, label, count = 2, start .. "", start
  local function twice(n) return n * step end
  return function()
    count = twice(count)
    return label
  end
end
arg.counter = make(#arg)

-- CHECK-LABEL: function @twice
-- CHECK-NOT: captures
-- CHECK: (%closure: function, %n: integer)
-- CHECK: arithmetic.mul %n, 2
-- CHECK: function @{{.*}} captures $count, $label{{$}}
-- CHECK: : integer = load_box {{.*}} variable=$count
-- CHECK: : string = get_upvalue %closure variable=$label
