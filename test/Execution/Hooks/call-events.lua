-- RUN: %check-output %s
-- Call and return events, and what the hook sees of the values passed.

local function trace(body)
  local events = {}
  debug.sethook(function(event)
    local info, values = debug.getinfo(2, "nr"), {}
    for i = 1, info.ntransfer do
      local _, value = debug.getlocal(2, info.ftransfer + i - 1)
      values[i] = type(value) == "number" and value or type(value)
    end
    events[#events + 1] = ("%s %s(%s)"):format(event, info.name, table.concat(values, ","))
  end, "cr")
  body()
  debug.sethook()
  print(table.concat(events, "; "))
end

local function pair(a, b) return b, a end
local function relay(a) return pair(a, 2) end
local function native(a) return math.abs(a) end
trace(function() relay(1) end)
--> return sethook(); call body(); call relay(1); tail call nil(1,2); return nil(2,1); return body(); call sethook()
trace(function() native(-1) end)
--> return sethook(); call body(); call native(-1); call abs(-1); return abs(1); return native(1); return body(); call sethook()
trace(function() for _ in pairs { 7 } do end end)
--> return sethook(); call body(); call pairs(table); return pairs(function,table,nil); call for iterator(table,nil); return for iterator(1,7); call for iterator(table,1); return for iterator(nil); return body(); call sethook()
trace(function() pcall(error, 1) end)
--> return sethook(); call body(); call pcall(function,1); call nil(1); return pcall(boolean,1); return body(); call sethook()

-- A return hook can replace a result.
debug.sethook(function()
  local info = debug.getinfo(2, "fr")
  if info.func == pair then debug.setlocal(2, info.ftransfer + 1, "new") end
end, "r")
local first, second = pair(1, 2)
debug.sethook()
print(first, second) --> 2	new

-- A loop that was walking its table starts to call `next`.
local calls, keys = 0, 0
for key in pairs { 1, 2, a = 1, b = 2, c = 3 } do
  keys = keys + 1
  if keys == 3 then debug.sethook(function() calls = calls + 1 end, "c") end
end
debug.sethook()
print(keys, calls) --> 5	4

-- Finalizers and hooks call no hooks.
local names = {}
local function litter() setmetatable({}, { __gc = function() native(1) end }) end
litter()
debug.sethook(function() names[#names + 1] = debug.getinfo(2, "n").name end, "c")
collectgarbage()
debug.sethook()
print(table.concat(names, " ")) --> collectgarbage sethook
