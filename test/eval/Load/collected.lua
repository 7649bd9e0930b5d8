-- RUN: %check-output %s --gc-stress=20000
-- Loaded code goes when its last closure does, and not before.

local inner = load("return function(t) return t.some_field .. ' and a constant' end")()
collectgarbage()
local before = collectgarbage("count")
local padding = ("x = x + 1 "):rep(20)
for i = 1, 20000 do
  assert(load("local x = 0 " .. padding .. "return x + " .. i)() == 20 + i)
  assert(not load(padding .. i))
end
collectgarbage()
print(collectgarbage("count") - before < 1000) --> true
print(inner({ ["some" .. "_field"] = "a field" })) --> a field and a constant
