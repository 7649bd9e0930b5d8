-- RUN: %luac -dump-types %s | FileCheck %s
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

-- CHECK: call {{[^[]*}}[likely Base:name@6, inlined] --
-- CHECK: call {{[^[]*}}[likely Square:area@9, inlined] [likely Circle:area@10, inlined] --
