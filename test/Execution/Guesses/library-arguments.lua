-- RUN: %check-output %s
-- Library functions that may be inlined get arguments off their fast path.

local function rounded(x) return math.floor(x), math.ceil(x), math.abs(x) end
for _, x in ipairs({ 3, -2.5, -0.0, 2 ^ 63, -2 ^ 63, math.mininteger, math.huge, "1.5" }) do
  print(rounded(x))
end
--> 3	3	3
--> -3	-2	2.5
--> 0	0	0.0
--> 9.2233720368548e+18	9.2233720368548e+18	9.2233720368548e+18
--> -9223372036854775808	-9223372036854775808	9.2233720368548e+18
--> -9223372036854775808	-9223372036854775808	-9223372036854775808
--> inf	inf	inf
--> 1	2	1.5
print(pcall(rounded, {}))
--> false	library-arguments.lua:4: bad argument #1 to 'floor' (number expected, got table)

local function extremes(a, b) return math.min(a, b), math.max(a, b) end
print(extremes(1, 2.5)) --> 1	2.5
print(extremes(1, 1.0)) --> 1	1
print(extremes(0.0, -0.0)) --> 0.0	0.0
print(extremes(1.0, 0 / 0)) --> 1.0	1.0
print(extremes(math.maxinteger, 2 ^ 63)) --> 9223372036854775807	9.2233720368548e+18

local function slice(text, i) return string.sub(text, i, i), string.byte(text, i) end
print(slice("abc", 2.0)) --> b	98
print(slice("abc", -1)) --> c	99
print(select("#", slice("abc", 4)), select("#", slice("abc", 0)), slice(123, "2"))
--> 1	1	2	50
print(pcall(slice, "abc", 1.5))
--> false	library-arguments.lua:26: bad argument #2 to 'sub' (number has no integer representation)

local function push_pop(list)
  table.insert(list, "pushed")
  return table.remove(list), #list
end
print(push_pop({ 1, 2 })) --> pushed	2
print(push_pop(setmetatable({}, { __len = function() return 3 end, __index = { 1, 2, 3 } })))
--> 3	3
print(pcall(push_pop, nil))
--> false	library-arguments.lua:35: bad argument #1 to 'insert' (table expected, got nil)
print(pcall(function() return type() end))
--> false	library-arguments.lua:43: bad argument #1 to 'type' (value expected)
