-- RUN: %check-output -std=lua5.1 %s
-- The table library is raw, and lax about positions.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
local guarded = setmetatable({ "b" }, { __index = error, __newindex = error, __len = error })
table.insert(guarded, "a")
table.sort(guarded)
print(table.concat(guarded), table.remove(guarded), unpack(guarded, 1, 2)) --> ab	b	a	nil

local t = { 1, 2, 3 }
table.insert(t, 7, "far")
print(t[4], t[7], table.maxn(t), table.maxn { [2.5] = true, x = 9 }) --> nil	far	7	2.5
print(select("#", table.remove({})), select("#", table.remove({ 1 }, 2))) --> 0	0
print(table.getn { 1, 2 }, why(table.setn, t, 1)) --> 2	'setn' is obsolete
print(table.foreach({ key = 1 }, function(k, v) return k .. v end)) --> key1
print(table.foreachi({ 4, 5, 6 }, function(i, v) if v > 4 then return i end end)) --> 2

local mixed = { 3, 1.5, 2, -1 }
table.sort(mixed)
print(unpack(mixed)) --> -1	1.5	2	3
print(why(table.sort, { 1, 1, 1, 1, 1 }, function(a, b) return a <= b end))
--> attempt to compare nil with number
print(why(table.sort, { 1, 2, 3, 4, 5 }, function() return true end))
--> invalid order function for sorting
