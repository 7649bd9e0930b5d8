-- Tables whose keys come and go: a queue, a deque, and a set of pending work.

local WIDTH = 300

-- Breadth-first search on a torus, with a queue whose indices only grow.
local function flood(start)
  local size = WIDTH * WIDTH
  local queue, head, tail = { start }, 1, 1
  local distance, total = { [start] = 0 }, 0
  local steps = { 1, -1, WIDTH, -WIDTH }
  while head <= tail do
    local cell = queue[head]
    queue[head], head = nil, head + 1
    total = total + distance[cell]
    for i = 1, #steps do
      local neighbour = (cell + steps[i]) % size
      if not distance[neighbour] then
        distance[neighbour] = distance[cell] + 1
        tail = tail + 1
        queue[tail] = neighbour
      end
    end
  end
  return total
end

-- The sum of each window's maximum, with a deque that grows downward.
local function window_maxima(count, width)
  local positions, values, front, back = {}, {}, 0, 1
  local value, total = 1, 0
  for i = 1, count do
    value = (value * 75 + 74) % 65537
    while back <= front and values[back] <= value do
      positions[back], values[back], back = nil, nil, back + 1
    end
    back = back - 1
    positions[back], values[back] = i, value
    if positions[front] <= i - width then
      positions[front], values[front], front = nil, nil, front - 1
    end
    total = total + values[front] % 100
  end
  return total
end

-- Jobs finish in their order of arrival, and each asks whether it was the last.
local function finish_jobs(count)
  local jobs, pending = {}, {}
  for i = 1, count do
    jobs[i] = { cost = i % 7 }
    pending[jobs[i]] = true
  end
  local cost = 0
  for _, job in ipairs(jobs) do
    pending[job] = nil
    cost = cost + job.cost
    if next(pending) == nil then return cost end
  end
end

local flooded, cost = 0, 0
for round = 1, 10 do
  flooded = flooded + flood(round * 1234)
  cost = cost + finish_jobs(20000)
end
print(flooded, window_maxima(2000000, 500), cost)
