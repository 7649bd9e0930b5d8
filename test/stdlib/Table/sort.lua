-- RUN: %check-output %s
-- sort orders numbers and strings, alone or mixed.

local function sorted(t, less)
  table.sort(t, less)
  return table.concat(t, " ")
end
print(sorted { 3, -1, math.mininteger, 2, 3, 0 }) --> -9223372036854775808 -1 0 2 3 3
print(sorted { 2.5, -1 / 0, -0.5, 0.0, -7.25, 1 / 0 }) --> -inf -7.25 -0.5 0.0 2.5 inf
print(sorted { 0.0, -0.0, 1.0, -0.0, 0.0, -1.0 }) --> -1.0 -0.0 0.0 0.0 -0.0 1.0
print(sorted { 2, 1.5, 1.0, 1, -3 }) --> -3 1 1.0 1.5 2
print(sorted { "prefixed-b", "b", "prefixed-a", "prefixed", "B", "ab", "a" })
--> B a ab b prefixed prefixed-a prefixed-b
print(sorted({ 1, 2, 3, 4, 5 }, function(a, b) return a > b end)) --> 5 4 3 2 1
print(sorted { "a\0b", "\200", "a\0", "a", "" } == " a a\0 a\0b \200") --> true
print(pcall(table.sort, { 1, "a" })) --> false	attempt to compare string with number
print(pcall(table.sort, { 1, 2 }, "less"))
--> false	bad argument #2 to 'table.sort' (function expected, got string)

-- A rise and a fall is the worst case for the median of three.
local hill, comparisons = {}, 0
for i = 1, 20000 do hill[i] = math.min(i, 20000 - i) end
table.sort(hill, function(a, b) comparisons = comparisons + 1; return a < b end)
local ordered = true
for i = 2, #hill do ordered = ordered and hill[i - 1] <= hill[i] end
print(ordered, comparisons < 500000) --> true	true
