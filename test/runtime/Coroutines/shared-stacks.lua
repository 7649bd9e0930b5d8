-- RUN: %check-output %s
-- Frames that are moved off a shared stack keep their values and protected
-- calls, at whatever depth they yield.

local function descend(id, depth)
  local own = { id .. ":" .. depth }
  if depth > 0 then descend(id, depth - 1) end
  assert(coroutine.yield(depth)[1] == id and own[1] == id .. ":" .. depth)
end

local tasks = {}
for id = 1, 50 do
  tasks[id] = coroutine.create(function()
    return pcall(function()
      descend(id, id % 7 * 5)
      error({ id })
    end)
  end)
end

local sum, switches = 0, 0
while next(tasks) do
  for id, task in pairs(tasks) do
    local _, finished, thrown = assert(coroutine.resume(task, { id }))
    switches = switches + 1
    if finished == false then sum, tasks[id] = sum + thrown[1], nil end
  end
  collectgarbage()
end
print(sum, switches)
--> 1275	840
