-- RUN: %check-output %s
-- insert and remove shift the elements after them.

local t = {}
for i = 1, 9 do table.insert(t, 1, i) end
table.insert(t, "end")
table.insert(t, 4, "mid")
print(#t, table.concat(t, " ")) --> 11	9 8 7 mid 6 5 4 3 2 1 end
print(table.remove(t), table.remove(t, 1), table.remove(t, 3), table.remove(t, #t + 1))
--> end	9	mid	nil
print(#t, table.concat(t, " ")) --> 8	8 7 6 5 4 3 2 1
while #t > 0 do table.remove(t, 1) end
print(next(t), table.remove(t), table.remove({ [0] = "zero" })) --> nil	nil	zero

local hashed = { [3] = "c", [2] = "b", [1] = "a" }
table.insert(hashed, 2, "x")
print(table.remove(hashed, 1), table.concat(hashed)) --> a	xbc

print(pcall(table.insert, {}, 2, "x"))
--> false	bad argument #2 to 'table.insert' (position out of bounds)
print(pcall(table.insert, {}, 1, 2, 3)) --> false	wrong number of arguments to 'insert'
print(pcall(table.remove, { 1 }, 3))
--> false	bad argument #1 to 'table.remove' (position out of bounds)
