-- RUN: %check-output %s
-- A float start or step makes a float loop, which adds the step each time.

local function values(first, last, step)
  local seen = {}
  for x = first, last, step do seen[#seen + 1] = x end
  return "[" .. table.concat(seen, " ") .. "]"
end
print(values(1.0, 3, 1), values(1, 3, 1.0), values(1, 3.0, 1))
--> [1.0 2.0 3.0]	[1.0 2.0 3.0]	[1 2 3]
print(values(1, 0, -0.25), values(0.5, 0, 1), values(1, 2, math.huge))
--> [1.0 0.75 0.5 0.25 0.0]	[]	[1.0]
print(values(0, 0.3, 0.1), values(-0.0, 0, 1)) --> [0.0 0.1 0.2]	[-0.0]

local function last_value()
  local last
  for x = 0, 1, 0.1 do last = x end
  return last
end
print(string.format("%.17g", last_value())) --> 0.99999999999999989

local function kind(first)
  for i = first, 10 do return math.type(i) end
end
print(kind(1), kind(1.0), kind(11)) --> integer	float

local list, picked = { "a", "b", "c" }, ""
for x = 1, 3, 0.5 do picked = picked .. (list[x] or "-") end
print(picked) --> a-b-c
