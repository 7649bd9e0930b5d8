-- RUN: %check-output %s
-- An __index that is a string leads to the string library, which the program
-- mentions nowhere else.

local mt = { __index = "" }
local object = {}
setmetatable(object, mt)
print(object.rep("ab", 3), object.missing) --> ababab	nil
