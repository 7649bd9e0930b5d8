-- Metatables that do not hold still: classes with changing fields, nested
-- scopes, and objects that each have a metatable.

local function class(parent)
  local new = setmetatable({}, parent)
  new.__index = new
  return new
end

local Shape = class()
function Shape:area() return self.width * self.height end

local Widget = class(Shape)
function Widget:draw()
  Widget.drawing = self
  local cost = self:area() + self.depth
  Widget.drawing = nil
  return cost
end

local function draw_frames(count)
  local widgets, cost = {}, 0
  for i = 1, 50 do
    widgets[i] = setmetatable({ width = i, height = 2, depth = i % 3 }, Widget)
  end
  for _ = 1, count do
    for i = 1, #widgets do cost = cost + widgets[i]:draw() end
  end
  return cost
end

local NAMES = { "indent", "color", "margin" }

local function lay_out(outer, depth)
  if depth == 0 then return outer.indent + outer.margin end
  local style = setmetatable({}, { __index = outer })
  local left = lay_out(style, depth - 1)
  local name = NAMES[depth % #NAMES + 1]
  style[name] = style[name] + 1
  return left + lay_out(style, depth - 1)
end

local function account(balance)
  local methods = {}
  function methods:deposit(amount) self.balance = self.balance + amount end
  return setmetatable({ balance = balance }, { __index = methods, __metatable = "account" })
end

local function pay_interest(count, years)
  local accounts, total = {}, 0
  for i = 1, count do accounts[i] = account(i % 100) end
  for year = 1, years do
    for i = 1, count do accounts[i]:deposit(year % 3) end
  end
  for i = 1, count do total = total + accounts[i].balance end
  return total
end

local space = 0
for i = 1, 400 do
  space = space + lay_out({ indent = i % 4, color = 0, margin = 1 }, 10)
end
print(draw_frames(60000), space, pay_interest(20000, 200))
