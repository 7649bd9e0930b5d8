-- RUN: %check-output %s
-- The global table may be weak for a while, like any other.

local function count_truthy()
  local count = 0
  for _ = 1, 5 do
    if optional then count = count + 1 end
  end
  return count
end

optional = nil
print(count_truthy()) --> 0
optional = 1

-- The mode comes late, so only a collection can find the table.
local mt = {}
setmetatable(_G, mt)
mt.__mode = "v"
local function litter()
  for i = 1, 100 do _G["litter" .. i] = {} end
end
litter()
collectgarbage()
local left = 0
for i = 1, 100 do
  if _G["litter" .. i] then left = left + 1 end
end
print(left < 50) --> true

setmetatable(_G, { __mode = "k" })
print(count_truthy()) --> 5
setmetatable(_G, nil)
print(count_truthy()) --> 5
optional = nil
print(count_truthy()) --> 0
