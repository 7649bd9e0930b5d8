-- RUN: %check-output -std=lua5.3 %s
-- A file's field __index is the metatable of files, so a program can give them
-- handlers without naming getmetatable or setmetatable.

local file = io.write("")
file.__index.__unm = function() return "negated" end
file.__index.__concat = function() return true end
print(-file, "text" .. file) --> negated	true
