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

-- CHECK: function twice@{{[0-9]+}}(n:integer) --
-- CHECK: mul r0, 2
-- CHECK: function @{{[0-9]+}}() captures count, label --
-- CHECK: :integer = loadvar boxed count
-- CHECK: :string = loadvar copied label
