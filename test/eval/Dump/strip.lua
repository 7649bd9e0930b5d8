-- RUN: %check-output %s
-- A stripped function has no source, lines or names of variables.

local function strip(f) return load(string.dump(f, true)) end
local outer

print(pcall(strip(function(a) return a.x end))) --> false	?:-1: attempt to index a nil value
print(pcall(strip(function() return absent.x end))) --> false	?:-1: attempt to index a nil value (field 'absent')
print(pcall(strip(function() return print and outer.x end))) --> false	?:-1: attempt to index a nil value (upvalue '?')
print(pcall(strip(function() error("bare") end))) --> false	bare

local f = strip(function() return debug.getinfo(1), debug.traceback() end)
local info, traceback = load(string.dump(f))()
print(info.source, info.linedefined, info.currentline) --> =?	12	-1
print(traceback:match("\n\t([^\n]*)")) --> ?: in function <?:12>
print((debug.getupvalue(f, 1))) --> (no name)
