-- RUN: %check-output -std=lua5.3 %s
-- Hooks and locals, where they differ from Lua 5.4's.

local function trace(mask, body)
  local events = {}
  debug.sethook(function(event, line) events[#events + 1] = line or event end, mask)
  body()
  debug.sethook()
  print(table.concat(events, ", "))
end

trace("l", function()
  local last
  for i = 1, 3 do last = i if i == 2 then break end end
  for _ in ipairs { 1 } do
    last = 0
    break
  end
  return math.abs(
    last
  )
end) --> 7, 13, 14, 14, 14, 15, 16, 19, 21, 19, 21, 8

local function descend(n) if n > 0 then return descend(n - 1) end end
trace("cr", function() descend(3) end)
--> return, call, call, tail call, tail call, tail call, return, return, call

local function names(a, ...)
  for i = 1, 1 do
    for key in pairs { 1 } do
      for n = 1, 9 do io.write(debug.getlocal(1, n), ";") end
    end
  end
  print((debug.getlocal(1, -1)))
end
names(1, 2)
--> a;(for index);(for limit);(for step);i;(for generator);(for state);(for control);key;(*vararg)
print(debug.gethook()) --> nil		0
