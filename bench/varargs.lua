-- Varargs and multiple results: an event bus, wrappers and argument lists.

local unpack = table.unpack or unpack

local function pack(...)
  return { n = select("#", ...), ... }
end

local function sum(...)
  local total = 0
  for i = 1, select("#", ...) do
    total = total + (select(i, ...) or 0)
  end
  return total
end

local function bounds(first, ...)
  local low, high = first, first
  for _, value in ipairs({ ... }) do
    low, high = math.min(low, value), math.max(high, value)
  end
  return low, high
end

local function map(f, value, ...)
  if value ~= nil then
    return f(value), map(f, ...)
  end
end

local function bind(f, first)
  return function(...) return f(first, ...) end
end

local calls = 0
local function counted(f)
  return function(...)
    calls = calls + 1
    return f(...)
  end
end

local Bus = { handlers = {}, pending = {} }

function Bus:on(event, handler)
  self.handlers[event] = self.handlers[event] or {}
  table.insert(self.handlers[event], handler)
end

function Bus:emit(event, ...)
  for _, handler in ipairs(self.handlers[event]) do
    handler(...)
  end
end

function Bus:post(...)
  table.insert(self.pending, pack(...))
end

function Bus:flush()
  local pending = self.pending
  self.pending = {}
  for _, message in ipairs(pending) do
    self:emit(unpack(message, 1, message.n))
  end
end

local total, spread = 0, 0
local function double(x) return x * 2 end
local add_bonus = counted(bind(sum, 10))

Bus:on("score", function(...) total = total + add_bonus(...) end)
Bus:on("sample", counted(function(...)
  local low, high = bounds(map(double, ...))
  spread = spread + high - low
end))

for i = 1, 650000 do
  Bus:emit("score", i % 10, nil, 3)
  Bus:emit("sample", i % 13, i % 7, i % 29, 4)
  Bus:post("score", 1, 2, nil, i % 3, 5)
  if i % 50 == 0 then
    Bus:flush()
  end
end
print(total, spread, calls)
