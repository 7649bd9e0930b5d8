-- RUN: %check-output %s
-- What a library could do costs nothing until the program uses it, and yet its
-- table is complete.

local library = require "Inputs.library"
print(library.inherited(), library.name, not library.load, library.reflects == nil)
--> inherited	base	false	false
local count = 0
for _ in pairs(library) do count = count + 1 end
print(count)
--> 6

rawset(_G, "greet", function(name) return "hello " .. name end)
print(greet("you"), rawget(_G, "greet")("me"), rawget(_G, "jit"))
--> hello you	hello me	nil
rawset(_G, "greet", nil)
print(greet)
--> nil
