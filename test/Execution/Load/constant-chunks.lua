-- RUN: %check-output %s
-- A chunk that is compiled ahead of time behaves like one loaded at run time.

print(load("return ...")(1, nil, 3)) --> 1	nil	3
print(select("#", load("")), select("#", load("")())) --> 1	0

local hidden = "local"
shared = 1
print(load("shared = shared + 0.5 return hidden")(), shared, hidden) --> nil	1.5	local
load("function math.abs() return 'replaced' end")()
print(math.abs(-1)) --> replaced
print(load("return load('return 6 * 7')()")()) --> 42

-- Each load makes a new function, and each call new variables.
local chunks, counters = {}, {}
for i = 1, 3 do
  chunks[i] = load("local n = 0 return function() n = n + 1 return n end")
  counters[i] = chunks[1]()
end
print(chunks[1] == chunks[2], counters[1](), counters[1](), counters[2]()) --> false	1	2	1
local function fresh() return load("return 1") end
print(fresh() == fresh(), fresh()()) --> false	1
