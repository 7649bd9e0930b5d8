-- RUN: %check-output -std=lua5.1 %s
-- RUN: %check-output -std=lua5.3 %s
-- Hooks and locals, where they differ from Lua 5.4's.

local function check(items, in51, in53)
  local text = table.concat(items, ", ")
  print(text == (_VERSION == "Lua 5.1" and in51 or in53) or text)
end
local function trace(mask, body)
  local events = {}
  debug.sethook(function(event, line) events[#events + 1] = line or event end, mask)
  body()
  debug.sethook()
  return events
end

local lines = trace("l", function()
  local last
  for i = 1, 3 do last = i if i == 2 then break end end
  for _ in ipairs { 1 } do
    last = 0
    break
  end
  return math.abs(
    last
  )
end)
check(lines, "12, 19, 19, 19, 20, 21, 22, 24, 26, 24, 26, 13",
  "12, 18, 19, 19, 19, 20, 21, 24, 26, 24, 26, 13") --> true

local function descend(n) if n > 0 then return descend(n - 1) end end
check(trace("cr", function() descend(3) end),
  "return, call, call, call, call, call, return, tail return, tail return, tail return, return, call",
  "return, call, call, tail call, tail call, tail call, return, return, call") --> true

local found = {}
local function names(a, ...)
  for i = 1, 1 do
    for key in pairs { 1 } do
      repeat found[#found + 1] = debug.getlocal(1, #found + 1) until found[#found] == "key"
    end
  end
  found[#found + 1] = tostring((debug.getlocal(1, -1)))
end
names(1, 2)
local loops = "(for index), (for limit), (for step), i, (for generator), (for state), (for control), key"
check(found, "a, arg, " .. loops .. ", nil", "a, " .. loops .. ", (*vararg)") --> true
print(debug.gethook()) --> nil		0
