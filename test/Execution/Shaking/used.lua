-- RUN: %check-output %s
-- Each function is stored in a table, and then called by a different way, late
-- in a hot loop. None may be taken for unused.

local KEY = ("F"):lower()
local function check(way)
  local result
  for round = 1, 200 do result = way(round == 200) or result end
  io.write(tostring(result), " ")
end

check(function(now)
  local t = {f = function() return 1 end}
  if now then return t[KEY]() end
end)
check(function(now)
  local t = {}
  t[KEY] = function() return 2 end
  if now then return t.f() end
end)
check(function(now)
  for _, f in pairs {a = function() return 3 end} do
    if now then return f() end
  end
end)
check(function(now)
  local from, to = {}, {}
  from.f = function() return 4 end
  for k, v in pairs(from) do to[k] = v end
  if now then return to.f() end
end)
check(function(now)
  local to = {}
  for k, v in pairs {g = function() return 5 end} do
    k = KEY
    to[k] = v
  end
  if now then return to.f() end
end)
check(function(now)
  local class = {f = function() return 6 end}
  if now then return setmetatable({}, {__index = class}).f() end
end)
check(function(now)
  local function again(f, depth)
    if depth == 0 then return again(function() return 7 end, 1) end
    return f()
  end
  if now then return again(nil, 0) end
end)
check(function(now)
  local function both() return nil, function() return 8 end end
  local function second(_, f) return f() end
  if now then return second(both()) end
end)
check(function(now)
  local function last(...) return (...)() end
  if now then return last(function() return 9 end) end
end)
print()
--> 1 2 3 4 5 6 7 8 9 

-- What is put in a table from outside gets its arguments too.
check(function(now)
  local t = {f = function(_) end}
  rawset(t, KEY, function(f) return f() end)
  if now then return t.f(function() return 1 end) end
end)
check(function(now)
  local from, to = {[KEY] = pcall}, {f = function(_) end}
  for k, v in next, from do to[k] = v end
  if now then return select(2, to.f(function() return 2 end)) end
end)
check(function(now)
  local t, to = {}, {f = function(_) end}
  setmetatable(t, {__pairs = function() return next, {f = pcall} end})
  for k, v in pairs(t) do to[k] = v end
  if now then return select(2, to.f(function() return 3 end)) end
end)
check(function(now)
  local t = {}
  rawset(t, "f", function() return 4 end)
  if now then return rawget(t, "f")() end
end)
check(function(now)
  local keys = {[function() return 5 end] = true}
  for f in pairs(keys) do
    if now then return f() end
  end
end)
check(function(now)
  if now then return (("x"):gsub(".", {x = "6"})) end
end)
check(function(now)
  local t = {f = function() return 7 end}
  if now then return (("x"):gsub(".", t.f)) end
end)
check(function(now)
  local t = {}
  setmetatable(t, {__pairs = function() return next, t, pcall end})
  local _, _, first = pairs(t)
  if now then return select(2, first(function() return 8 end)) end
end)
print()
--> 1 2 3 4 5 6 7 8 
