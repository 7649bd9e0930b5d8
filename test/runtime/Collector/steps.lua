-- RUN: %check-output --gc-stress=5000 %s
-- However many steps a program has taken, more of them finish a cycle, and a
-- large one does so at once.

collectgarbage("incremental")
local live = {}
for frame = 1, 20000 do
  live[frame % 100] = { frame }
  collectgarbage("step", 20)
end
print(collectgarbage("step", 100000))
--> true

local finalized = 0
local function drop()
  for _ = 1, 10 do
    setmetatable({}, { __gc = function() finalized = finalized + 1 end })
  end
end
drop()
for _ = 1, 2 do
  repeat until collectgarbage("step", 1)
end
print(finalized > 5)
--> true

-- Steps alone keep the heap small while the collector is stopped.
collectgarbage()
collectgarbage("stop")
local peak = 0
for frame = 1, 5000 do
  live[frame % 100] = ("x"):rep(8000)
  collectgarbage("step", 20)
  peak = math.max(peak, collectgarbage("count"))
end
collectgarbage("restart")
print(peak < 8000)
--> true

-- Each object shows in the count at once, across collections too.
local wrong = 0
for round = 1, 60 do
  collectgarbage()
  collectgarbage("stop")
  local last = collectgarbage("count")
  for i = 1, round * 3 do
    live[i % 10] = { i }
    local now = collectgarbage("count")
    if now <= last or now > last + 0.25 then wrong = wrong + 1 end
    last = now
  end
  collectgarbage("restart")
end
print(wrong < 3)
--> true
