-- RUN: %check-output %s
-- A metatable gains, changes and loses metamethods after it is in use.

local meta = {}
local a, b = setmetatable({ 1, 2 }, meta), setmetatable({}, meta)

local function probe()
  local results
  for _ = 1, 50 do
    a.stored = nil
    a.stored = "raw"
    results = { a.absent or "-", a[3] or "-", #a, tostring(a == b), rawget(a, "stored") or "-" }
  end
  return table.concat(results, " ")
end
print(probe()) --> - - 2 false raw
meta.__index = { absent = "table", [3] = 3 }
print(probe()) --> table 3 2 false raw
rawset(meta, "__len", function() return 9 end)
print(probe()) --> table 3 9 false raw
meta["__" .. "eq"] = function() return true end
print(probe()) --> table 3 9 true raw
function meta.__newindex() end
print(probe()) --> table 3 9 true -
for event in pairs(meta) do meta[event] = nil end
print(probe()) --> - - 2 false raw

local function sums()
  local total = 0
  for i = 1, 100 do
    total = total + (a + i)
    if i == 50 then meta.__add = function() return 0.5 end end
  end
  return total
end
meta.__add = function(_, n) return n end
print(sums()) --> 1300.0

local function fill(list)
  for i = 1, 100 do
    list[i] = i
    if i == 60 then setmetatable(list, { __newindex = function() end }) end
  end
  return #list
end
print(fill({})) --> 60
