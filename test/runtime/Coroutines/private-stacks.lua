-- RUN: %check-output --gc-stress=5000 %s
-- Coroutines keep their frames, whether they have a stack of their own or share
-- one, while others end, fail, are abandoned, or have their stacks trimmed.

local function dive(depth) return depth > 0 and dive(depth - 1) + 1 or 0 end
local function descend(id, depth)
  local own = { id + depth }
  if depth > 0 then
    local below = descend(id, depth - 1)
    return below + own[1] - id
  end
  while true do
    local order = coroutine.yield(own[1])
    if order == "dive" then assert(dive(3000) == 3000) end
    if order == "fail" then error(own) end
    if order == "end" then return 0 end
  end
end

local tasks, depths = {}, {}
local function start(id, depth)
  tasks[id], depths[id] = coroutine.create(descend), depth
  assert(select(2, coroutine.resume(tasks[id], id, depth)) == id)
end

local orders, ended, failed = { "stay", "dive", "end", "fail", "drop" }, 0, 0
for id = 1, 1400 do start(id, id > 700 and 60 or id % 3) end
for round = 1, 5 do
  for id = 1, #tasks do
    local order, depth = orders[(id + round) % 5 + 1], depths[id]
    local ok, result = coroutine.resume(tasks[id], order)
    if order == "end" then
      assert(ok and result == depth * (depth + 1) // 2)
      ended = ended + 1
    elseif order == "fail" then
      assert(not ok and result[1] == id)
      failed = failed + 1
    else
      assert(ok and result == id)
    end
    if order ~= "stay" and order ~= "dive" then start(id, (depth + 59) % 61) end
  end
  collectgarbage()
end
print(ended, failed)
--> 1400	1400

-- A stack that has been given back serves again, and overflows like any other.
tasks = {}
collectgarbage()
for id = 1, 1400 do start(id, 60) end
local function runaway() return 1 + runaway() end
print(coroutine.wrap(pcall)(runaway))
print(coroutine.resume(tasks[1400], "end"))
--> false	private-stacks.lua:52: stack overflow
--> true	1830
