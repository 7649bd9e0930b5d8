-- RUN: %check-output %s --no-gc-stress
-- A wait ends even if the garbage that it counts on is made in a callee's frame.

local function wait(how)
  local weak = setmetatable({{}}, {__mode = "v"})
  how(weak)
  print(weak[1])
end
local function record(i) local t = {x = i, y = 2} return t.x + t.y end
local function closure(i) local function f() return i end return (f()) end
local proxy = setmetatable({}, {__index = function(_, i) return (record(i)) end})

wait(function(weak) while weak[1] do pcall(record, 1) end end)
--> nil
wait(function(weak) repeat pcall(closure, 1) until not weak[1] end)
--> nil
wait(function(weak) while weak[1] do local _ = proxy[1] end end)
--> nil
local function again(weak)
  pcall(record, 1)
  if weak[1] then return again(weak) end
end
wait(again)
--> nil
