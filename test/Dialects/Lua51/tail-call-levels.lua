-- RUN: %check-output -std=lua5.1 %s
-- UNSUPPORTED: target=arm-{{.*}}
-- Each tail call leaves a level behind.

local function lost()
  local count = 0
  while debug.getinfo(count + 3, "S").what == "tail" do count = count + 1 end
  return count
end
local function descend(n)
  if n == 0 then return (lost()) end
  return descend(n - 1)
end
local function inner() return (lost()) end
local function middle() return inner() end
local function outer() return middle() end
local function both(n) return descend(n) end
for n = 0, 2 do io.write(descend(n), " ", both(n), " ") end
print(outer(), descend(1000), inner()) --> 0 1 1 2 2 3 2	1000	0
