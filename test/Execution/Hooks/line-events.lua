-- RUN: %check-output %s
-- Line events are the reference's, also for statements over several lines.

local function trace(body, ...)
  local first, lines = debug.getinfo(body, "S").linedefined, {}
  debug.sethook(function(_, line)
    if debug.getinfo(2, "f").func == body then lines[#lines + 1] = line - first end
  end, "l")
  body(...)
  debug.sethook()
  print(table.concat(lines, " "))
end
local function same(...) return ... end

local function choose(n)
  if n == 1 then
    n = "one"
  elseif n == 2 then
    if n > 2 then
      n = "never"
    end
  else
    n = "many"
  end
  return n
end
trace(choose, 1) --> 1 2 10
trace(choose, 2) --> 1 3 4 10
trace(choose, 3) --> 1 3 8 10

trace(function()
  local a
  local b
  for i = 1, 2 do a = i end
  while a > 0 do
    a = a - 1
    if a == 0 then
      break
    end
  end
  repeat
    a = a + 1
  until a == 2
  for _, v in ipairs { 1, 2 } do
    b = v
  end
end) --> 1 3 3 4 5 6 8 4 5 6 11 12 11 12 13 14 13 14 13 15 16

trace(function(x)
  local list = same(x,
    "text",
    { x,
      key = 1,
    }
  )
  list = same("abc")
    :upper()
    :lower()
  list = x == 1 and
    x or
    2
  local function inner()
    return list
  end
  return same(
    inner())
end, 1) --> 1 2 3 4 5 1 7 8 7 9 7 9 10 11 15 16 17 16

trace(function()
  local count, last = 0
  ::again::
  count = count + 1
  do
    local captured = count
    last = function() return captured end
    if count == 2 then
      goto done
    end
  end
  goto again
  ::done::
  return last
end) --> 1 3 5 6 7 9 11 3 5 6 7 8 12 13

-- A function that is running gets events too, from its next line on.
local seen = {}
local function start() debug.sethook(function(_, line) seen[#seen + 1] = line end, "l") end
local function running()
  for i = 1, 3 do
    if i == 3 then start() end
  end
end
running()
debug.sethook()
print(table.concat(seen, " ")) --> 89 92 94

-- A hook leaves a list of results as it is.
trace(function()
  print(select("#", same(1, 2, 3, 4, 5, 6
  )), same(7, 8,
    same(9, 10)
  ))
end)
--> 6	7	8	9	10
--> 1 2 1 2 3 2 1 5

local active = {}
for line in pairs(debug.getinfo(choose, "L").activelines) do active[#active + 1] = line end
table.sort(active)
print(table.concat(active, " ")) --> 16 17 18 19 20 21 23 25 26
