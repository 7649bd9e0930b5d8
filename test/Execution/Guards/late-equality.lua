-- RUN: %check-output %s --arg=class
-- RUN: %check-output %s --arg=constructor
-- RUN: %check-output %s --arg=computed
-- RUN: %check-output %s --arg=raw
-- Two tables differ without a look at their metatables, until the program's
-- first `__eq` arrives in the middle of a hot loop.

local KEY = "__" .. ("EQ"):lower()
local function always() return true end
local class = {}
local a, b = setmetatable({}, class), setmetatable({}, class)

local ways = {}
function ways.class() class.__eq = always end
function ways.constructor() setmetatable(a, {__eq = always}) end
function ways.computed()
  local large = {}
  for i = 1, 100 do large["key" .. i] = i end
  large[KEY] = always
  setmetatable(b, large)
end
function ways.raw() rawset(getmetatable(a), KEY, always) end

local objects, equal = {a, b}, 0
for round = 1, 1000 do
  if round == 901 then ways[arg[1]]() end
  if objects[1] == objects[2] then equal = equal + 1 end
end
print(equal)
--> 100
