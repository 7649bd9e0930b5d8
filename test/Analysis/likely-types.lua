-- RUN: %luac -dump-types %s | FileCheck %s
-- Nothing is proved about what a table holds, but it is guessed.

local point, weights = { id = 1, x = 0.5 }, { 1.5, 2.5 }
for i = 1, 2 do
  print(point.id)
  print(point.x)
  print(weights[i])
end

-- CHECK: : any~integer = get_field %point key="id"
-- CHECK: : any~float = get_field %point key="x"
-- CHECK: : any~float = get_index %weights
