-- RUN: %check-output %s
-- A metatable on _G sees reads and writes of absent globals only.

present = 1
local function read() return present, absent end
local function write(value) absent = value end
print(read()) --> 1	nil

local log = {}
setmetatable(_G, {
  __index = function(_, name) return "no " .. name end,
  __newindex = function(globals, name, value)
    log[#log + 1] = name
    rawset(globals, name, value)
  end,
})
print(read()) --> 1	no absent
write(1) write(2) write(nil) write(3)
present = nil
print(read()) --> no present	3
function declared() end
print(table.concat(log, " ")) --> absent absent declared

getmetatable(_G).__index = function(_, name) error("undeclared " .. name, 2) end
print(pcall(read)) --> false	globals-metatable.lua:5: undeclared present
print(pcall(function() local _ = never_used end))
--> false	globals-metatable.lua:26: undeclared never_used

setmetatable(_G, nil)
print(read()) --> nil	3
