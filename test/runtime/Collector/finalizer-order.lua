-- RUN: %check-output %s
-- Finalizers run once, in reverse order of marking, and at the latest at exit.

collectgarbage("stop")
local order = {}
local metatable = { __gc = function(object) order[#order + 1] = object[1] end }
local function fill()
  local objects = {}
  for n = 1, 100 do objects[n] = setmetatable({ n }, metatable) end
  for n = 100, 1, -1 do setmetatable(objects[n], metatable) end
end
coroutine.wrap(fill)()
collectgarbage()
for n = 2, #order do assert(order[n] < order[n - 1]) end
print(#order > 90)
--> true

-- The field must be there when the metatable is set, but is read at the end.
local function named(name) return function() print(name) end end
unmarked = setmetatable({}, {})
getmetatable(unmarked).__gc = named("never")
removed = setmetatable({}, { __gc = named("never") })
setmetatable(removed, nil)
first = setmetatable({}, { __gc = true })
getmetatable(first).__gc = named("first")
second = setmetatable({}, {
  __gc = function()
    print("second")
    setmetatable({}, { __gc = named("never") })
  end,
})
third = setmetatable({}, { __gc = function() print("third") error("ignored") end })
--> third
--> second
--> first
