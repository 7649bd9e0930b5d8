-- RUN: %check-output --gc-stress=20000 %s
-- A value under a weak key lives only as long as the key, through chains of any
-- length and order.

local weak_keys = { __mode = "k" }
local function count(t)
  local n = 0
  for _ in pairs(t) do n = n + 1 end
  return n
end

local cycles = setmetatable({}, weak_keys)
for _ = 1, 1000 do
  local key = {}
  cycles[key] = { owner = key }
end
collectgarbage()
print(count(cycles) < 10)
--> true

-- Each key is held by the value of the entry after it.
local links, head = setmetatable({}, weak_keys), nil
collectgarbage("stop")
for n = 1, 3000 do
  local key = {}
  links[key], head = { next = head, label = "link " .. n }, key
end
collectgarbage()
local length, key = 0, head
while key do
  assert(links[key].label == "link " .. 3000 - length)
  length, key = length + 1, links[key].next
end
print(length)
--> 3000

-- Each table is held by the one made after it.
local anchor, outermost = {}, { "innermost" }
for _ = 1, 3000 do outermost = setmetatable({ [anchor] = outermost }, weak_keys) end
collectgarbage()
length = 0
while outermost[anchor] do length, outermost = length + 1, outermost[anchor] end
print(length, outermost[1])
--> 3000	innermost
