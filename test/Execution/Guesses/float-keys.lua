-- RUN: %check-output %s

local keys = { 1.0, 2.0, 2.5, -0.0, 2 ^ 31, -2 ^ 31, 2 ^ 53, 2 ^ 63, 1 / 0 }
local cells = { "a", "b", "c" }
for i = 1, #keys do cells[keys[i]] = i end
local seen = {}
for i = 1, #keys do seen[i] = cells[keys[i]] end
print(table.concat(seen, " "), cells[0], cells[1 << 31], cells[1 << 53], cells[3])
--> 1 2 3 4 5 6 7 8 9	4	5	7	c

for i = 0, 1 do print(cells[i / i], (pcall(function() cells[i / i] = i end))) end
--> nil	false
--> 1	true
