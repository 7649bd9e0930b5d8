-- RUN: %check-output %s --gc-stress=500
-- Thousands of values pass through calls, and stay alive on the way.

local function boxes(count)
  local list = {}
  for i = 1, count do list[i] = { i } end
  return table.unpack(list)
end

local function total(...)
  local sum = 0
  for _, box in ipairs({ ... }) do sum = sum + box[1] end
  return select("#", ...), sum
end

local function allocate_then_return(...)
  boxes(2000)
  return ...
end

for _, count in ipairs({ 0, 1, 5, 255, 256, 300, 5000 }) do
  print(total(select(2, pcall(allocate_then_return, boxes(count)))))
end
--> 0	0
--> 1	1
--> 5	15
--> 255	32640
--> 256	32896
--> 300	45150
--> 5000	12502500
print(select("#", table.unpack({}, 1, 100000))) --> 100000
print(pcall(table.unpack, {}, 1, 10000000)) --> false	too many results to unpack
