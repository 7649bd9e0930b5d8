-- RUN: %check-output %s
-- Any number of values passes through resume, yield and return.

local echo = coroutine.create(function(...)
  local values = table.pack(...)
  while values[1] ~= "stop" do
    values = table.pack(coroutine.yield(values.n, table.unpack(values, 1, values.n)))
  end
  return 1, nil, 3, 4, 5, nil
end)
print(coroutine.resume(echo, 1, 2, 3, 4, 5, 6))
print(coroutine.resume(echo))
print(coroutine.resume(echo, nil))
print(coroutine.resume(echo, "a", nil, 2.5, false))
print(select("#", coroutine.resume(echo, table.unpack({}, 1, 5000))))
print(coroutine.resume(echo, "stop"))
--> true	6	1	2	3	4	5	6
--> true	0
--> true	1	nil
--> true	4	a	nil	2.5	false
--> 5002
--> true	1	nil	3	4	5	nil

print(coroutine.wrap(math.max)(3, 9, 4, 1, 12, 7))
local native = coroutine.wrap(coroutine.yield)
print(native(1, 2))
print(native(3, 4))
print(select("#", coroutine.wrap(function() end)()))
--> 12
--> 1	2
--> 3	4
--> 0
