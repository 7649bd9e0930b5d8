-- RUN: %check-output %s
-- concat joins strings and numbers.

print(table.concat({ "a", "b", "c" }), table.concat({ "a", 1, 2.0 }, ", "), #table.concat({}, "x"))
--> abc	a, 1, 2.0	0
print(table.concat({ "a", "b", "c" }, "-", 2), table.concat({ "a", "b", "c" }, 0, 1, 2)) --> b-c	a0b
local parts = {}
for i = 0, 20 do parts[i + 1] = ("abcdefghijklmnopqrstuvwxyz"):sub(1, i) end
print(#table.concat(parts), table.concat(parts, "|", 15, 18))
--> 210	abcdefghijklmn|abcdefghijklmno|abcdefghijklmnop|abcdefghijklmnopq
local max = math.maxinteger
print(table.concat({ [max - 1] = "y", [max] = "z" }, "", max - 1, max)) --> yz
print(pcall(table.concat, { "a", {} }))
--> false	invalid value (table) at index 2 in table for 'concat'
print(pcall(table.concat, { "a" }, "", 1, 2))
--> false	invalid value (nil) at index 2 in table for 'concat'
