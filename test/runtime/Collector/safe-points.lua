-- RUN: %check-output %s
-- Any loop that allocates lets finalizers run, and sees what they did.

local finished
local function arm()
  finished = false
  for _ = 1, 10 do setmetatable({}, { __gc = function() finished = true end }) end
  return 0
end

local n = arm()
repeat latest = {} until finished
collectgarbage()
n = arm()
repeat n = n + 1 latest = "text" .. n until finished
collectgarbage()
n = arm()
repeat local captured = n latest = function() return captured end until finished
collectgarbage()
n = arm()
repeat latest = string.rep("x", 100) until finished
print("finished")
--> finished

local inside
for _ = 1, 10 do
  setmetatable({}, { __gc = function() inside = { debug.getinfo(1, "n"), collectgarbage() } end })
end
collectgarbage()
print(inside[1].namewhat, inside[1].name, inside[2])
--> metamethod	__gc	nil
