-- RUN: %check-output %s
-- ipairs reads one element at a time, through __index, up to the first nil.

local function collect(list, visit)
  local seen = {}
  for i, value in ipairs(list) do
    seen[i] = tostring(value)
    if visit then visit(list, i) end
  end
  return "[" .. table.concat(seen, " ") .. "]"
end
print(collect({}), collect({ 1, false, 3 }), collect({ 1, nil, 3 }), collect({ [2] = 2 }))
--> []	[1 false 3]	[1]	[]
print(collect({ [3] = "c", [1] = "a", [2] = "b", name = "x" })) --> [a b c]

print(collect({ 1 }, function(list, i) if i < 6 then list[i + 1] = i * 10 end end))
--> [1 10 20 30 40 50]
print(collect({ 1, 2, 3, 4 }, function(list) list[3] = nil end)) --> [1 2]
print(collect({ 1, 2, 3 }, function(list) list[2], list[3] = 2.5, "three" end))
--> [1 2.5 three]
print(collect({ 1, 2, 3, 4 }, function(list) table.remove(list, 1) end)) --> [1 3]

local virtual = { __index = function(_, i) if i <= 4 then return -i end end }
print(collect(setmetatable({ 1, nil, 3 }, virtual))) --> [1 -2 3 -4]
print(collect({ 1, 2 }, function(list) setmetatable(list, virtual) end)) --> [1 2 -3 -4]

local step, state, start = ipairs({ "a", "b" })
print(start, step(state, 1)) --> 0	2	b
print(step(state, 2)) --> nil
print(pcall(collect, nil)) --> false	attempt to index a nil value
