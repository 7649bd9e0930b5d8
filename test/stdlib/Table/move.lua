-- RUN: %check-output %s
-- move copies ranges, which may overlap or extend the target.

local function moved(...) return table.concat(table.move(...), " ") end
print(moved({ 1, 2, 3, 4, 5 }, 1, 3, 2), moved({ 1, 2, 3, 4, 5 }, 3, 5, 2)) --> 1 1 2 3 5	1 3 4 5 5
print(moved({ 1, 2, 3 }, 1, 3, 3), moved({ 1, 2, 3 }, 1, 0, 3)) --> 1 2 1 2 3	1 2 3
print(moved({ "a", 2, 3.5 }, 1, 3, 1, {}), moved({ 3, 4 }, 1, 2, 3, { 1, 2 })) --> a 2 3.5	1 2 3 4
print(table.unpack(table.move({ 1, nil, 3 }, 1, 4, 1, { 9, 9, 9, 9, 9 }), 1, 5)) --> 1	nil	3	nil	9
print(table.move({ "far" }, 1, 1, 1 << 40, {})[1 << 40], table.move({ 7 }, 1, 1, 0)[0]) --> far	7
print(pcall(table.move, {}, 0, math.maxinteger, 1))
--> false	bad argument #3 to 'table.move' (too many elements to move)
print(pcall(table.move, {}, 1, 2, math.maxinteger))
--> false	bad argument #4 to 'table.move' (destination wrap around)
