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

-- More functions than the analysis lists for one value.
do
  local all = {}
  all[1] = function() return 1 end all[2] = function() return 2 end
  all[3] = function() return 3 end all[4] = function() return 4 end
  all[5] = function() return 5 end all[6] = function() return 6 end
  all[7] = function() return 7 end all[8] = function() return 8 end
  all[9] = function() return 9 end all[10] = function() return 10 end
  all[11] = function() return 11 end all[12] = function() return 12 end
  all[13] = function() return 13 end all[14] = function() return 14 end
  all[15] = function() return 15 end all[16] = function() return 16 end
  all[17] = function() return 17 end all[18] = function() return 18 end
  all[19] = function() return 19 end all[20] = function() return 20 end
  all[21] = function() return 21 end all[22] = function() return 22 end
  all[23] = function() return 23 end all[24] = function() return 24 end
  all[25] = function() return 25 end all[26] = function() return 26 end
  all[27] = function() return 27 end all[28] = function() return 28 end
  all[29] = function() return 29 end all[30] = function() return 30 end
  all[31] = function() return 31 end all[32] = function() return 32 end
  all[33] = function() return 33 end all[34] = function() return 34 end
  all[35] = function() return 35 end all[36] = function() return 36 end
  local total = 0
  for i = 1, 36 do total = total + all[i]() end
  print(total)
end
--> 666
