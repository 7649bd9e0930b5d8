-- RUN: %luac -dump-types %s | FileCheck %s
-- A variable that is declared only once needs no box and no capture.

local total = 0
arg.add = function() total = total + 1 end
for i = 1, 3 do
  local each = 0
  arg[i] = function() each = each + 1 end
end

-- CHECK: storevar static total 0
-- CHECK: newbox boxed each 0
-- CHECK: function @{{[0-9]+}}() --
-- CHECK: :integer = loadvar static total
-- CHECK: function @{{[0-9]+}}() captures each
