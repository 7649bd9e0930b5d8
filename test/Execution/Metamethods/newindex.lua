-- RUN: %check-output %s
-- __newindex is consulted for absent keys only, including those once present.

local log = {}
local watcher = {
  __newindex = function(_, key, value) log[#log + 1] = tostring(key) .. "=" .. tostring(value) end,
}
local function exercise(t)
  t.present, t[1] = "changed", "changed"
  t.absent = 1
  t[#t + 1] = 2
  t.absent = nil
  t[nil] = 3
  t.present, t[2] = nil, nil
  t.present = 4
  t[2] = 5
  rawset(t, "raw", false)
  t.raw = 6
  return t
end
local t = exercise(setmetatable({ 1, 2, present = 0 }, watcher))
print(table.concat(log, " ")) --> absent=1 3=2 absent=nil nil=3 present=4 2=5
print(t[1], t[2], t.present, t.absent, t.raw) --> changed	nil	nil	nil	6

local store = setmetatable({ known = 0 }, watcher)
local proxy = setmetatable({}, { __index = store, __newindex = store })
log = {}
for _ = 1, 3 do proxy.known = proxy.known + 1 end
proxy.unknown = 1
print(store.known, next(proxy), log[1]) --> 3	nil	unknown=1

-- A constructor function's stores are seen if the metatable comes first.
local function construct(meta)
  local self = setmetatable({}, meta)
  self.x = 1
  self.y = 2
  return self.x, self.y
end
print(construct({})) --> 1	2
print(construct({ __newindex = function(self, key, value) rawset(self, key, -value) end }))
--> -1	-2

local loop = {}
setmetatable(loop, { __newindex = loop })
print(pcall(function() loop.x = 1 end))
--> false	newindex.lua:45: '__newindex' chain too long; possible loop
