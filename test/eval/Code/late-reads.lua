-- RUN: %check-output %s
-- When an operand is read, if a later one changes it.

load([[
  local x
  local function bump() x = x + 10 return 1 end
  x = 1 print(x + bump(), x)
  x = 1 print((true and x) + bump(), (x and x) + bump())
  x = 1 print(x < bump() + 1)
  x = 1 print(x .. bump())
  x = 1 print(x, bump())
  x = 1 print((function() return x + bump() end)())

  local first, second = { "first" }, { "second" }
  local t
  local function swap() t = second return 1 end
  t = first print(t[swap()])
  t = first print((function() return t[swap()] end)())
  t = first print((function() return (t)[swap()] end)())
  t = first t.field = swap() print(first.field, second.field)

  local i, list = 1, {}
  list[i], i, list[i + 1] = "a", 5, "b"
  print(i, list[1], list[2], list[5])
  list = { list, i and list }
  print(list[1][1], list[2] == list[1])
]])()
--> 12	11
--> 12	12
--> false
--> 11
--> 1	1
--> 2
--> second
--> second
--> first
--> nil	1
--> 5	a	b	nil
--> a	true
