-- RUN: %luac -dump-types %s | FileCheck %s
-- A variable that is declared only once needs no box and no capture.

local total = 0
arg.add = function() total = total + 1 end
for i = 1, 3 do
  local each = 0
  arg[i] = function() each = each + 1 end
end

-- CHECK: store_static 0 variable=$total
-- CHECK: new_box 0 variable=$each
-- CHECK: function @{{.*}} returns 0: nil{{$}}
-- CHECK: : integer = load_static variable=$total
-- CHECK: function @{{.*}} captures $each{{$}}
