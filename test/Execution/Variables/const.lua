-- RUN: %check-output %s
-- A <const> local cannot be assigned, but is otherwise an ordinary value.

local size <const> = 4
local half <const> = size / 8
local label <const> = "size"
local nothing <const> = nil
local no <const> = false
local function describe() return label .. size, half, nothing, no, label:upper() end
print(describe()) --> size4	0.5	nil	false	SIZE

local list <const> = {}
for i = 1, size do
  local square <const> = i * i
  list[i] = function() return square end
end
print(#list, list[2](), list[size]()) --> 4	4	16

local a <const>, b, c <const> = (function() return 1, 2, 3 end)()
b = a + c
print(a, b, c) --> 1	4	3

do
  local size = size
  size = size + 1
  print(size) --> 5
end

-- A folded constant has no name in messages.
print(pcall(function() return nothing.field end))
--> false	const.lua:30: attempt to index a nil value
print(pcall(function() return list + size end))
--> false	const.lua:32: attempt to perform arithmetic on a table value (upvalue 'list')
