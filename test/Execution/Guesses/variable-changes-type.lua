-- RUN: %check-output %s
-- A variable changes its type in the middle of a loop.

local function to_float(at)
  local total = 0
  for i = 1, 1000 do total = total + (i == at and 0.5 or 1) end
  return total
end
print(to_float(0), to_float(1), to_float(500), to_float(1000)) --> 1000	999.5	999.5	999.5

local function through_every_type()
  local value, seen = 1, {}
  for i = 1, 7 do
    seen[i] = math.type(value) or type(value)
    if i == 1 then value = value / 1
    elseif i == 2 then value = value .. ""
    elseif i == 3 then value = { value }
    elseif i == 4 then value = value.absent
    elseif i == 5 then value = not value
    else value = print end
  end
  return table.concat(seen, " ")
end
print(through_every_type()) --> integer float string table nil boolean function

-- The change takes three trips to arrive.
local function delayed(trips)
  local a, b, c = 1, 1, 1
  for _ = 1, trips do a, b, c = b + 1, c + 1, c / 1 end
  return a, b, c
end
print(delayed(2)) --> 3	2.0	1.0
print(delayed(3)) --> 3.0	2.0	1.0

local function inner_loop_changes_it()
  local step, total = 1, 0
  for i = 1, 3 do
    for j = 1, 3 do
      total = total + step
      if i == 2 and j == 2 then step = "10" end
    end
  end
  return total, type(step)
end
print(inner_loop_changes_it()) --> 45	string

local x = 1 << 62
for i = 1, 4 do
  x = x * 2
  if i == 1 then x = x + 0.0 end
end
print(x) --> -7.3786976294838e+19
