-- RUN: %check-output --no-gc-stress %s
-- Objects with finalizers bring on collections, however small they are; but
-- seldom, where a collection has much to mark.

local waiting, most = 0, 0
local metatable = { __gc = function() waiting = waiting - 1 end }
local function drop(count)
  for _ = 1, count do
    setmetatable({ ("."):rep(200) }, metatable)
    waiting = waiting + 1
    most = math.max(most, waiting)
  end
end

drop(50000)
print(most < 1000) --> true

collectgarbage()
collectgarbage("stop")
drop(5000)
print(waiting >= 5000) --> true
collectgarbage("restart")

local cycles = 0
local function countCycles()
  for _ = 1, 5 do
    setmetatable({}, { __gc = function(self)
      cycles = cycles + 1 / 5
      setmetatable(self, getmetatable(self))
    end })
  end
end

local kept = {}
for i = 1, 300000 do kept[i] = { i } end
countCycles()
drop(100000)
print(cycles < 20) --> true

cycles = 0
for i = 1, #kept do kept[i] = setmetatable({}, metatable) end
print(cycles < 20) --> true
