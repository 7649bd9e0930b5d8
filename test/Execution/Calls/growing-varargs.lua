-- RUN: %check-output %s

local function grow(...) return 1 + grow(1, ...) end
print(select(2, pcall(grow)):match("stack overflow"))
--> stack overflow

-- A tail call gives the room of its long list back.
local function rotate(n, first, ...)
  if n == 0 then return first, select("#", ...) end
  return rotate(n - 1, n, ...)
end
print(rotate(200000, table.unpack({}, 1, 100)))
--> 1	99
