-- RUN: %check-output %s
-- Hot compiled code goes on in the evaluator, with all of its state, when a call
-- changes one of its locals. No name from the debug library is spelled out.

local library = _G[("gubed"):reverse()]
local getLocal, setLocal = library["get" .. ("LOCAL"):lower()], library["set" .. ("LOCAL"):lower()]
local due = tonumber(arg[1] or "700")

local function find(level, name)
  local found
  for i = 1, 100 do
    if getLocal(level + 1, i) == name then found = i end
  end
  return found
end
local function get(level, name) return (select(2, getLocal(level + 1, find(level + 1, name)))) end
local function set(level, name, value) setLocal(level + 1, find(level + 1, name), value) end

-- What an evaluated function defines is evaluated too. A coroutine for each case
-- keeps the main function compiled.
local function case(body) coroutine.wrap(body)() end

-- A proved integer becomes a string.
case(function()
  local function counted()
    local step, sum = 1, 0
    for i = 1000, 1, -3 do
      if i == due then set(1, "step", "2.5") end
      sum = sum + step
    end
    return sum
  end
  print(counted()) --> 685.0
end)

-- The same in the loops that have no counter.
case(function()
  local function conditional()
    local going, n = true, 0
    while going do
      n = n + 1
      if n == due then set(1, "going", false) end
    end
    repeat
      local limit = math.huge
      n = n + 1
      if n == due + 5 then set(1, "limit", 0) end
    until n > limit
    ::again::
    n = n + 1
    if n == due + 10 then set(1, "n", 1e4) end
    if n < 1e4 then goto again end
    return n
  end
  print(conditional()) --> 10000.0
end)

-- A traversal goes on from a key that has been cleared.
case(function()
  local function traversal(t)
    local weight, sum, seen = 1, 0, 0
    for key, value in pairs(t) do
      seen = seen + 1
      t[key] = nil
      if seen == due then set(1, "weight", 0) end
      sum = sum + weight * value
    end
    return seen, sum
  end
  local mixed = {}
  for i = 1, 500 do mixed[i], mixed["k" .. i] = 1, 1 end
  print(traversal(mixed)) --> 1000	699
end)

-- The loop's variable is not its counter.
case(function()
  local visited = 0
  for i = 1, 1000 do
    if i == due then set(1, "i", "changed") print(i) end --> changed
    visited = visited + 1
  end
  print(visited) --> 1000
end)

-- The rest of the statement sees the change.
case(function()
  local function within(n)
    local x, y = nil, 1
    if (n == due and set(1, "x", 5) or true) and x then return x + 1 end
    return (n == due + 1 and set(1, "y", 0.5) or 0) + y
  end
  local total = 0
  for i = 1, 1000 do total = total + within(i) end
  print(total) --> 1004.5
end)

-- Inlined functions have locals and closures of their own.
case(function()
  local function inner(a)
    local b = a + 1
    if a == due then print(get(1, "b"), get(2, "c"), get(3, "i")) set(2, "c", 0) end --> 701	1400	700
    return b
  end
  local function outer(a)
    local c = a * 2
    local b = inner(a)
    return b + c
  end
  local total = 0
  for i = 1, 1000 do total = total + outer(i) end
  print(total) --> 1501100
end)

-- Extra arguments, captured parameters and values to close all come along.
case(function()
  local function carried(first, ...)
    local guard <close> = setmetatable({}, { __close = function() print("closed", first) end })
    local mark = 1
    set(1, "mark", 2)
    first = first + mark
    return select("#", ...), (select(-1, ...))
  end
  print(carried(1, table.unpack({}, 1, 30))) --> closed	3
  --> 30	nil
  print(carried(2, "a", "b")) --> closed	4
  --> 2	b
end)

-- Leaving for the evaluator is no tail call.
case(function()
  local function named()
    local x = 1
    set(1, "x", 2)
    local info = library.getinfo(1, "nt")
    return info.name, info.istailcall, library.getinfo(2, "l").currentline
  end
  print(named()) --> named	false	137
end)

-- Its own tail calls stay proper.
case(function()
  local function spin(n)
    local x = n
    setLocal(1, 2, 0)
    if n == 0 then return #library.traceback() < 1000 end
    return spin(n - 1 + x)
  end
  print(spin(20000)) --> true
end)

-- A string that grows in place must not change under those who have seen it.
case(function()
  local function grow()
    local text, copies = "", {}
    for i = 1, 100 do
      text = text .. "0123456789"
      if i % 25 == 0 then copies[#copies + 1] = get(1, "text") end
    end
    return #copies[1], #copies[2], #copies[3], #text
  end
  print(grow()) --> 250	500	750	1000
end)

-- Nor may one that the code has finished with.
case(function()
  local function unused()
    for i = 1, 3 do
      local old = ("x"):rep(50) .. i
      old = old .. "y"
      local new = old .. "z"
      io.write(#get(1, "old"), " ", #new, i < 3 and " " or "\n")
    end
  end
  unused() --> 52 53 52 53 52 53
end)

-- A constant upvalue is only likely to stay so.
case(function()
  local NOTHING, OFF = nil, false
  local function isNothing(v) return v == NOTHING, OFF or "off" end
  for i = 1, 1000 do
    if i == due then set(1, "NOTHING", due) set(1, "OFF", "on") end
    local same, flag = isNothing(i)
    if same then print(i, flag) end --> 700	on
  end
end)

-- A hook that is set within a return's operands hears that return.
case(function()
  local events = {}
  local function start()
    library.sethook(function() events[#events + 1] = library.getinfo(2, "n").name end, "r")
    return 1, 2, 3
  end
  local function returns() return 0, start() end
  local a, b, c, d = returns()
  library.sethook()
  print(table.concat(events, " "), a, b, c, d) --> sethook start returns	0	1	2	3
end)

-- Loops whose steps pass over their limits still end, the outer ones too.
case(function()
  local function uneven()
    local steps, mark = 0, 0
    for i = 1, 2000, 7 do
      for j = 10, 1, -4 do
        if i > due and mark == 0 then set(1, "mark", 1) end
        steps = steps + 1
        assert(i <= 2000 and j >= 1)
      end
    end
    return steps
  end
  print(uneven()) --> 858
end)
