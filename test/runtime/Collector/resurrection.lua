-- RUN: %check-output %s
-- A finalizer gets its object whole, and may keep it or mark it again.

local values, keys = setmetatable({}, { __mode = "v" }), setmetatable({}, { __mode = "k" })
local revived = {}
local metatable = {}
function metatable.__gc(object)
  local n = object.part[1]
  revived[#revived + 1] = values[n] == nil and keys[object][1] == "note " .. n and object
end
local function fill()
  for n = 1, 100 do
    local object = setmetatable({ part = { n } }, metatable)
    values[n], keys[object] = object, { "note " .. n }
  end
end
fill()
for _ = 1, 3 do collectgarbage() end
for _, object in ipairs(revived) do assert(keys[object][1] == "note " .. object.part[1]) end
print(#revived > 90, #revived <= 100)
--> true	true

local runs = 0
local again = {}
function again.__gc(object)
  runs, object.lives = runs + 1, object.lives - 1
  if object.lives > 0 then setmetatable(object, again) end
end
for _ = 1, 100 do setmetatable({ lives = 3 }, again) end
for _ = 1, 6 do collectgarbage() end
print(runs > 270, runs <= 300)
--> true	true
