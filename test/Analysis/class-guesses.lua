-- RUN: %luac -dump-types %s | FileCheck %s
-- A class is no guess for a receiver that is unknown.

local Stack = {}
Stack.__index = Stack
function Stack:top() return self[#self] end
function Peek(unknown) return (unknown:top()) end
print(setmetatable({}, Stack):top(), Peek(load(arg[1])()))
-- CHECK: get_field %unknown{{.*}} key="top"
-- CHECK-NOT: record=
-- CHECK-SAME: line

-- One constructor may make many classes, each with a shape for its instances.
local function class()
  local new = {}
  new.__index = new
  function new.make() return setmetatable({}, new) end
  return new
end
local Cat, Dog = class(), class()
function Cat.sound() return "meow" end
function Dog.sound() return "woof" end
function Listen(pet) return (pet:sound()) end
print(Listen(Cat.make()), Listen(Dog.make()))
-- CHECK: get_field %pet{{.*}} key="sound" {{.*}}polymorphic
