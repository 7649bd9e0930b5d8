-- RUN: %check-output -std=lua5.3 %s

local function values(from, to, by)
  local seen = {}
  for i = from, to, by do
    seen[#seen + 1] = math.type(i) == "float" and ("%.17g"):format(i) .. "f" or i
    if #seen == 3 then break end
  end
  return table.concat(seen, " ")
end

for _, case in ipairs {
  {math.maxinteger - 1, math.maxinteger, 1}, {math.mininteger, math.mininteger, -1},
  {1, 1, 0}, {1, 2, 0}, {1, 1.5, 0}, {1.0, 1, 0}, {0.1, 1, 0.7}, {"1", 2, 1},
  {1, "2", 1}, {1.0, 0 / 0, 1},
} do
  print("[" .. values(table.unpack(case)) .. "]")
end
print(select(2, pcall(values, {}, {}, {})):match("'for'.*"))

local steps = 0
for _ = math.maxinteger, math.maxinteger do
  steps = steps + 1
  if steps == 5 then break end
end
print(steps)

-- Nothing is closed, so a call in a generic loop can be a tail call.
local function countdown(n)
  for _ in next, {1}, nil, "not closable" do
    if n == 0 then return "done" end
    return countdown(n - 1)
  end
end
print(countdown(3), (function()
  for _ in pairs {1} do
    return (function() return debug.getinfo(1, "t").istailcall end)()
  end
end)())

for _, zero in ipairs {-0.0} do print(zero - 0, 1e-200 % -1e-150) end
--> [9223372036854775806 9223372036854775807 -9223372036854775808]
--> [-9223372036854775808 9223372036854775807 9223372036854775806]
--> [1 1 1]
--> []
--> [1 1 1]
--> [1f 1f 1f]
--> [0.099999999999999978f 0.79999999999999993f]
--> [1f 2f]
--> [1 2]
--> []
--> 'for' limit must be a number
--> 5
--> done	true
--> -0.0	1e-200
