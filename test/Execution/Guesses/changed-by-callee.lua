-- RUN: %check-output %s
-- A call, or a hidden one, changes what its caller has just read.

local step = 1
local box = { step = 1 }
global_step = 1
local function change() step, box.step, global_step = 0.5, 0.25, "2" end
local function reset() step, box.step, global_step = 1, 1, 1 end

local function run(disturb)
  reset()
  local a, b, c = 0, 0, 0
  for i = 1, 100 do
    a, b, c = a + step, b + box.step, c + global_step
    if i == 50 then disturb() end
  end
  return a, b, c
end
print(run(reset)) --> 100	100	100
print(run(change)) --> 75.0	62.5	150

local trap = setmetatable({}, {
  __index = change, __newindex = change, __add = change, __len = change, __eq = change,
  __lt = change, __concat = change, __close = change,
})
local function around_operators(t)
  local seen = {}
  step = 1 local _ = t.x seen[1] = step
  step = 1 t.x = 1 seen[2] = step
  step = 1 _ = t + 1 seen[3] = step
  step = 1 _ = #t seen[4] = step
  step = 1 _ = t == box seen[5] = step
  step = 1 _ = t < 1 seen[6] = step
  step = 1 _ = t .. "" seen[7] = step
  step = 1 do local _ <close> = t end seen[8] = step
  step = 1 for _ in ipairs(t) do end seen[9] = step
  return table.concat(seen, " ")
end
print(around_operators(trap)) --> 0.5 0.5 0.5 0.5 0.5 0.5 0.5 0.5 0.5

local function own_local()
  local n = 1
  table.sort({ 2, 1 }, function(a, b) n = 1.5 return a < b end)
  local after_sort = n + 1
  string.gsub("x", ".", function() n = "7" end)
  return after_sort, n + 1
end
print(own_local()) --> 2.5	8
