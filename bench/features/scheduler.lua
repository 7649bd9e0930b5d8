-- Many coroutines at once: tasks that yield from deep calls, and pipelines of
-- generators.

local function descend(depth, id)
  if depth > 0 then
    return descend(depth - 1, id) + 1
  end
  local total = 0
  while true do
    total = (total + coroutine.yield(total)) % 1000 + id % 3
  end
end

local tasks, sum = {}, 0
for id = 1, 300 do
  tasks[id] = coroutine.create(descend)
  coroutine.resume(tasks[id], id % 100, id)
end
for round = 1, 12000 do
  for id = 1, #tasks do
    local _, total = coroutine.resume(tasks[id], round)
    sum = sum + total
  end
end
print(("%d"):format(sum))

local function numbers(limit)
  return coroutine.wrap(function()
    for n = 2, limit do
      coroutine.yield(n)
    end
  end)
end

local function without_multiples(source, prime)
  return coroutine.wrap(function()
    for n in source do
      if n % prime ~= 0 then
        coroutine.yield(n)
      end
    end
  end)
end

local found = 0
for _ = 1, 600 do
  local source = numbers(400)
  local prime = source()
  while prime do
    found = found + 1
    source = without_multiples(source, prime)
    prime = source()
  end
end
print(found)
