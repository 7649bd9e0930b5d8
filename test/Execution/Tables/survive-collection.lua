-- RUN: %check-output %s --gc-stress=20
-- Whatever a program can still reach survives collections.

local function litter()
  for i = 1, 30 do local _ = { i, tostring(i + 0.5) } end
  return 0
end

-- Only the loop refers to its table.
local function sum_temporary(make)
  local total = 0
  for _, value in ipairs(make()) do total = total + value + litter() end
  local list = make()
  for i = 1, #list do total = total + list[i] + litter() end
  return total
end
print(sum_temporary(function() return { 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5 } end))
--> 80.0

-- An array of numbers starts to hold objects.
local list = { 1, 2, 3, 4 }
for i = 1, 4 do list[i] = { name = "item" .. i + litter() } end
print(list[1].name, list[4].name) --> item1	item4

-- Only a key, a metatable, a closure or a global refers to each of these.
local set = { [{ "key" .. 1 + litter() }] = true }
local object = setmetatable({}, { __index = { name = "meta" .. 2 + litter() } })
local get = (function(kept) return function() return kept[1] end end)({ ("up"):rep(2) })
global = { ("global"):upper() }
litter()
print(next(set)[1], object.name, get(), global[1]) --> key1	meta2	upup	GLOBAL

-- Strings made again after a collection still find their fields.
local fields = {}
for i = 1, 20 do fields["name" .. i] = i + litter() end
local total = 0
for i = 1, 20 do total = total + fields["name" .. i] + litter() end
print(total) --> 210

local function pending(a, b, _, ...) return a[1] .. b .. select(-1, ...)[1] end
print(pending({ "a" }, ("b"):rep(3), litter(), 1, 2, 3, 4, 5, 6, { "z" .. litter() }))
--> abbbz0
