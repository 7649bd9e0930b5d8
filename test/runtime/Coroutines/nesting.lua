-- RUN: %check-output %s
-- Resumes nest deeper than there are native stacks, up to a catchable limit.

local depth = 0
local function nest()
  depth = depth + 1
  local ok, message = coroutine.resume(coroutine.create(nest))
  if not ok then print(depth, message) end
end
nest()
--> 198	C stack overflow

local function stage(source, n)
  return coroutine.wrap(function()
    local own = { n }
    for list in source do coroutine.yield({ list[1] + own[1] }, 2, 3, 4, { 5 }) end
    error("drained", 0)
  end)
end
local pipeline = coroutine.wrap(function() for n = 1, 5 do coroutine.yield({ n }) end end)
for n = 1, 60 do pipeline = stage(pipeline, n) end
for _ = 1, 5 do
  local list, _, _, _, last = pipeline()
  print(list[1], last[1])
end
print(select(2, pcall(pipeline)):match("drained$"))
--> 1831	5
--> 1832	5
--> 1833	5
--> 1834	5
--> 1835	5
--> drained
