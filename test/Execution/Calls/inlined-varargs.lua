-- RUN: %check-output %s
-- The arguments of an inlined function take the place of its `...`.

local function count(...) return select("#", ...) end
local function pick(n, ...)
  local a, b = select(n, ...)
  return a, b
end
local function pack(first, ...) return {first, ...} end
local function forward(f, ...) return f(...) end
local function split(...)
  local a, b, c = ...
  return c, b, a
end
local function identity(...) return ... end

for _, n in ipairs {1, 2, 3, 4, -1, "2"} do
  print(count(), count(nil, n, nil), pick(n, "a", "b", "c"))
end
--> 0	3	a	b
--> 0	3	b	c
--> 0	3	c	nil
--> 0	3	nil	nil
--> 0	3	c	nil
--> 0	3	b	c

for i = 1, 2 do
  print(#pack(i), #pack(i, i, i), forward(count, i, nil), split(i, "b"))
  print((identity()), identity(i, forward(identity, "x", "y")))
  print(pcall(function() return (pick(i - 1, "a")) end) == true)
end
--> 1	3	2	nil	b	1
--> nil	1	x	y
--> false
--> 1	3	2	nil	b	2
--> nil	2	x	y
--> true

-- They stay alive as long as the function runs.
local weak = setmetatable({}, {__mode = "v"})
local function note(t)
  weak[1] = t
  return t
end
local function survives(...)
  collectgarbage()
  return weak[1] ~= nil
end
for _ = 1, 2 do print(survives((note {}))) end
--> true
--> true
