-- Dynamic programming: edit distances between strings, and a knapsack.

local seed = 11
local function random(n)
  seed = seed * 48271 % 2147483647
  return seed % n + 1
end

local function random_gene(length)
  local bases = {}
  for i = 1, length do
    local pick = random(4)
    bases[i] = ("ACGT"):sub(pick, pick)
  end
  return table.concat(bases)
end

local function edit_distance(a, b)
  local previous = {}
  for j = 0, #b do
    previous[j] = j
  end
  for i = 1, #a do
    local current = { [0] = i }
    for j = 1, #b do
      local cost = a:byte(i) == b:byte(j) and 0 or 1
      current[j] = math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + cost)
    end
    previous = current
  end
  return previous[#b]
end

local function knapsack(items, capacity)
  local best = {}
  for room = 0, capacity do
    best[room] = 0
  end
  for _, item in ipairs(items) do
    for room = capacity, item.weight, -1 do
      best[room] = math.max(best[room], best[room - item.weight] + item.value)
    end
  end
  return best[capacity]
end

local total = 0
for _ = 1, 80 do
  total = total + edit_distance(random_gene(300), random_gene(320))
end
print("edit distances", total)

local items = {}
for i = 1, 900 do
  items[i] = { weight = random(200), value = random(500) }
end
print("knapsack", knapsack(items, 10000))
