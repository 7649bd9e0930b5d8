-- RUN: %check-output %s
-- <close> variables are closed in reverse order, on every way out of their block.

local log = {}
local function resource(name)
  return setmetatable({}, { __close = function() log[#log + 1] = name end })
end
local function flush(...)
  print(table.concat(log, " "), ...)
  log = {}
end

do
  local a <close> = resource("a")
  local none <close> = nil
  local no <close> = false
  local b <close> = resource("b")
  log[#log + 1] = "body"
end
flush() --> body b a

local function jumps()
  for i = 1, 5 do
    local outer <close> = resource("o" .. i)
    if i == 1 then goto continue end
    do
      local inner <close> = resource("i" .. i)
      if i == 3 then break end
    end
    ::continue::
  end
end
jumps()
flush() --> o1 i2 o2 i3 o3

-- Results are computed first, so the call is not a tail call.
local function results(...)
  log[#log + 1] = "call"
  return ...
end
local function returns(...)
  local guard <close> = resource("closed")
  return results(...)
end
flush(returns(1, nil, 3, 4, 5)) --> call closed	1	nil	3	4	5

local function returns_copy()
  local n = 1
  local guard <close> = setmetatable({}, { __close = function() n = 2 return 7, 8, 9 end })
  return n, n
end
print(returns_copy()) --> 1	1

repeat
  local guard <close> = resource("closed")
until results(true)
flush() --> call closed

-- The fourth value of a generic for loop is closed as well.
local function loop(stop)
  for i in next, { 1, 2 }, nil, resource("loop") do
    if i == stop then return "returned" end
  end
  return "finished"
end
flush(loop(1), loop(9)) --> loop loop	returned	finished
