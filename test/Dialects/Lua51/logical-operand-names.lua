-- RUN: %check-output %s -std=lua5.1
-- An error names the operand of `and` or `or` that is reached if every test
-- short-circuits, whichever value was chosen.

local a, b, yes = {}, {}, #arg == 0
local function try(f) print((select(2, pcall(f)):gsub("^.-: ", ""))) end

try(function() return (yes and a or b) + 1 end)
--> attempt to perform arithmetic on upvalue 'b' (a table value)
try(function() return ((yes or a) and b)() end)
--> attempt to call upvalue 'b' (a table value)
try(function() return (not (yes or a) or b.x).y end)
--> attempt to index field 'x' (a nil value)
try(function() return (a or b) + 1 end)
--> attempt to perform arithmetic on a table value
try(function() return (yes and a or b or a) + 1 end)
--> attempt to perform arithmetic on a table value
