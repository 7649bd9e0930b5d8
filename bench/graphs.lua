-- Queues and heaps: breadth-first search and shortest paths on a road map.

local Queue = {}
Queue.__index = Queue

function Queue.new()
  return setmetatable({ first = 1, last = 0, items = {} }, Queue)
end

function Queue:push(item)
  self.last = self.last + 1
  self.items[self.last] = item
end

function Queue:pop()
  local item = self.items[self.first]
  self.items[self.first] = nil
  self.first = self.first + 1
  return item
end

function Queue:is_empty()
  return self.first > self.last
end

local function heap_push(heap, entry)
  local i = #heap + 1
  while i > 1 do
    local parent = math.floor(i / 2)
    if heap[parent].cost <= entry.cost then
      break
    end
    heap[i], i = heap[parent], parent
  end
  heap[i] = entry
end

local function heap_pop(heap)
  local top, entry = heap[1], table.remove(heap)
  local size, i = #heap, 1
  while i * 2 <= size do
    local child = i * 2
    if child < size and heap[child + 1].cost < heap[child].cost then
      child = child + 1
    end
    if entry.cost <= heap[child].cost then
      break
    end
    heap[i], i = heap[child], child
  end
  if size > 0 then
    heap[i] = entry
  end
  return top
end

local function build_map(side)
  local towns = {}
  local function connect(a, b, length)
    table.insert(a.roads, { to = b, length = length })
    table.insert(b.roads, { to = a, length = length })
  end
  for i = 1, side * side do
    towns[i] = { roads = {} }
    if i % side ~= 1 and i * i % 7 ~= 0 then
      connect(towns[i], towns[i - 1], i * 31 % 19 + 1)
    end
    if i > side then
      connect(towns[i], towns[i - side], i * 17 % 23 + 1)
    end
  end
  return towns
end

local function fewest_roads(start, goal)
  local hops, queue = { [start] = 0 }, Queue.new()
  queue:push(start)
  while not queue:is_empty() do
    local town = queue:pop()
    for _, road in ipairs(town.roads) do
      if not hops[road.to] then
        hops[road.to] = hops[town] + 1
        queue:push(road.to)
      end
    end
  end
  return hops[goal]
end

local function shortest_distance(start, goal)
  local best, heap = { [start] = 0 }, { { town = start, cost = 0 } }
  while #heap > 0 do
    local entry = heap_pop(heap)
    if entry.cost == best[entry.town] then
      for _, road in ipairs(entry.town.roads) do
        local cost = entry.cost + road.length
        if cost < (best[road.to] or math.huge) then
          best[road.to] = cost
          heap_push(heap, { town = road.to, cost = cost })
        end
      end
    end
  end
  return best[goal]
end

local towns = build_map(100)
local roads, distance = 0, 0
for trip = 1, 40 do
  local start, goal = towns[trip * 97], towns[#towns - trip * 61]
  roads = roads + fewest_roads(start, goal)
  distance = distance + shortest_distance(start, goal)
end
print(roads, distance)
