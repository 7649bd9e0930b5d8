-- RUN: %check-output %s --gc-stress=100
-- A table keeps its contents as it grows, shrinks and changes its role.

local function count(t)
  local n = 0
  for _ in pairs(t) do n = n + 1 end
  return n
end

local function record_to_map()
  local t = { x = 1, y = 2 }
  for i = 1, 2000 do
    t["field" .. i] = i
    t.x = t.x + t.y
  end
  return t.x, t.field1, t.field2000, count(t)
end
print(record_to_map()) --> 4001	1	2000	2002

local function sliding_queue()
  local queue, head, total = {}, 1, 0
  for tail = 1, 20000 do
    queue[tail] = tail
    if tail % 10 ~= 0 then
      total, queue[head], head = total + queue[head], nil, head + 1
    end
  end
  return total, count(queue), queue[head - 1], queue[head]
end
print(sliding_queue()) --> 162009000	2000	nil	18001

local function churn()
  local set = {}
  for i = 1, 20000 do
    local key = i * 7919 % 1009 * 1024
    set[key] = not set[key] or nil
  end
  return count(set)
end
print(churn()) --> 180

local function sparse_then_dense()
  local t = { [1000] = 1000, [1 << 40] = 0 }
  for i = 1, 1500 do t[i] = t[i] or -i end
  return t[999], t[1000], t[1001], count(t)
end
print(sparse_then_dense()) --> -999	1000	-1001	1501
