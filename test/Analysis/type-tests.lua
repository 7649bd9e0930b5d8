-- A test of `type` narrows the guess in each arm.
-- RUN: %luac -dump-types %s | FileCheck %s

local Size = {}
Size.__index = Size

-- CHECK: record [[SIZE:[0-9]+]] {"w"}
-- CHECK: function @Size.__mul
function Size.__mul(a, b)
  if type(b) == "number" then
    -- CHECK: ~float = arithmetic.mul
    return setmetatable({ w = a.w * b }, Size)
  end
  -- CHECK: [[B:%[^ ]+]]: any~table = expect %b
  -- CHECK: ~float = get_field [[B]] key="w" {record=[[SIZE]]{{[ }]}}
  return setmetatable({ w = a.w * b.w }, Size)
end

-- CHECK-LABEL: function @measure
local function measure(value)
  local kind = type(value)
  if kind ~= "table" then
    -- CHECK: ~integer = arithmetic.add
    return value + 1
  end
  return value.w
end

local size = setmetatable({ w = 0.5 }, Size)
for i = 1, 3 do print(measure(size * size * 2.5), measure(i)) end
