-- RUN: %check-output %s
-- `__mode` counts whenever it is set, changed or removed.

local function lets_go(t)
  for n = 1, 50 do t[n] = { n } end
  collectgarbage()
  local left = 0
  for n = 1, 50 do
    if t[n] then left = left + 1 assert(t[n][1] == n) end
  end
  return left < 5
end

local metatable = {}
local plain, record = setmetatable({}, metatable), setmetatable({ x = 1, y = 2 }, metatable)
local watched = setmetatable({}, metatable)
local user = setmetatable({}, watched)
print(lets_go(plain))
metatable.__mode = "v"
print(lets_go(plain), lets_go(record), lets_go(watched), lets_go(user), record.x, record.y)
metatable.__mode = "k"
print(lets_go(plain))
metatable.__mode = "v"
setmetatable(record, nil)
print(lets_go(plain), lets_go(record))
--> false
--> true	true	true	false	1	2
--> false
--> true	false

local own = {}
setmetatable(own, own)
own.__mode = "v"
print(lets_go(own))
--> true

-- Without an explicit collection too.
local late = setmetatable({}, {})
getmetatable(late).__mode = "k"
local function add_key() late[{}] = true end
for _ = 1, 10 do add_key() end
local function size()
  local n = 0
  for _ in pairs(late) do n = n + 1 end
  return n
end
while size() > 5 do user.garbage = ("x"):rep(10000) end
print("cleared")
--> cleared
