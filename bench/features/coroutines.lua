-- Coroutine switches: generators, a recursive traversal and a scheduler.

local function count_to(limit)
  return coroutine.wrap(function()
    for n = 1, limit do
      coroutine.yield(n)
    end
  end)
end

local sum = 0
for n in count_to(5000000) do
  sum = (sum + n) % 1000003
end
print("generator", sum)

local function permute(list, n)
  if n <= 1 then
    coroutine.yield(list)
    return
  end
  for i = 1, n do
    list[i], list[n] = list[n], list[i]
    permute(list, n - 1)
    list[i], list[n] = list[n], list[i]
  end
end

local rising = 0
for order in coroutine.wrap(function() permute({ 1, 2, 3, 4, 5, 6, 7, 8, 9 }, 9) end) do
  if order[1] < order[2] and order[2] < order[3] then
    rising = rising + 1
  end
end
print("permutations", rising)

local work = 0
local function worker(id)
  for step = 1, 10 + id % 20 do
    work = work + coroutine.yield(step)
  end
end

local switches = 0
for _ = 1, 700 do
  local ready = {}
  for id = 1, 200 do
    ready[id] = coroutine.create(worker)
  end
  while #ready > 0 do
    local waiting = {}
    for position, task in ipairs(ready) do
      assert(coroutine.resume(task, position))
      switches = switches + 1
      if coroutine.status(task) == "suspended" then
        waiting[#waiting + 1] = task
      end
    end
    ready = waiting
  end
end
print("scheduler", switches, work)
