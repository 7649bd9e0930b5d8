-- RUN: %luac -dump-types %s | FileCheck %s
-- RUN: %luac -dump-lir=inline %s | FileCheck %s --check-prefix=INLINED
-- Methods are found through __index chains, and small ones are inlined.

local Base = {}
Base.__index = Base
function Base:name() return "base" end
local Square, Circle = setmetatable({}, Base), setmetatable({}, Base)
Square.__index, Circle.__index = Square, Circle
function Square:area() return 1 end
function Circle:area() return 3.14 end

local shapes = { setmetatable({}, Square), setmetatable({}, Circle) }
for i = 1, 2 do
  local name = shapes[i]:name()
  local area = shapes[i]:area()
end

-- CHECK: call {{.*}} key="name" {@Base.name}
-- CHECK: call {{.*}} key="area" {@Square.area @Circle.area}

-- INLINED: guard_callee {{.*}} known=@Base.name
-- INLINED: jump ^{{.*}}("base")
-- INLINED: guard_callee {{.*}} known=@Square.area
-- INLINED: jump ^{{.*}}(1)
-- INLINED: guard_callee {{.*}} known=@Circle.area
-- INLINED: jump ^{{.*}}(3.14)
