-- RUN: %check-output %s
-- debug.getlocal and debug.setlocal.

local function list(thread, level)
  local found = {}
  for i = 1, 100 do
    local name, value = debug.getlocal(thread, level, i)
    if not name or name == "(temporary)" then break end
    local isPlain = name:find "^%a" and (type(value) == "number" or type(value) == "string")
    found[i] = isPlain and name .. "=" .. value or name
  end
  print(table.concat(found, " "))
end
local function show() list(coroutine.running(), 3) end

local function scopes(a, ...)
  local constant <const> = 1
  local captured = 2
  local function read() return captured end
  for i = 3, 3 do
    for key, value in pairs { k = 4 } do
      local closed <close> = nil
      show()
    end
  end
  do local gone = constant end
  print(debug.setlocal(1, 2, "boxed"), read())
  print(debug.setlocal(1, 1, "plain"), a)
  print(debug.setlocal(1, -2, "extra"), ...)
  print(debug.getlocal(1, -1))
  print(debug.getlocal(1, -3), debug.getlocal(1, 0), debug.setlocal(1, 50, 0))
end
scopes(0, "x", "y")
--> a=0 captured=2 read (for state) (for state) (for state) i=3 (for state) (for state) (for state) (for state) key=k value=4 closed
--> captured	boxed
--> a	plain
--> (vararg)	x	extra
--> (vararg)	x
--> nil	nil	nil

-- A loop's variable is a copy of its counter.
local function assign(number, value) debug.setlocal(2, number, value) end
local function count()
  local seen = ""
  for i = 1, 3 do
    assign(5, i * 10)
    seen = seen .. i .. " "
  end
  return seen .. "end"
end
print(count()) --> 10 20 30 end

-- A loop's state shows its iterator and the latest key.
local function state(subject)
  for _ in pairs(subject) do
    print(select(2, debug.getlocal(1, 2)) == next, (select(2, debug.getlocal(1, 4))))
  end
end
state { "first", key = true }
--> true	1
--> true	key

-- Coroutines keep their locals while others run in their place.
local threads = {}
for i = 1, 40 do
  threads[i] = coroutine.create(function(own, ...)
    local twice = own * 2
    coroutine.yield()
    return twice, ...
  end)
  coroutine.resume(threads[i], i, "a", "b")
end
list(threads[3], 1) --> own=3 twice=6
print(debug.setlocal(threads[3], 1, 2, "new"), debug.setlocal(threads[3], 1, -1, "c"))
--> twice	(vararg)
print(coroutine.resume(threads[3])) --> true	new	c	b

local failed = coroutine.create(function(why) error(why) end)
coroutine.resume(failed, "reason")
list(failed, 1) --> why=reason

print(debug.getlocal(scopes, 1), debug.getlocal(scopes, 2), debug.getlocal(print, 1))
--> a	nil	nil
print(pcall(debug.getlocal, 100, 1)) --> false	bad argument #1 to 'debug.getlocal' (level out of range)
