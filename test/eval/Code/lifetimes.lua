-- RUN: %check-output %s
-- Whatever the reference interpreter has on its stack stays alive: in evaluated
-- code, in library functions, and while an error closes variables.

local text = [[
local weak, lost = setmetatable({}, { __mode = "v" }), {}
local function new(name, object)
  weak[name] = object or {}
  return weak[name]
end

-- Overwrites the stale pointers that could hide a fault.
local function scrub(depth)
  local a, b, c, d, e, f, g, h = 0, 0, 0, 0, 0, 0, 0, 0
  if depth > 0 then pcall(scrub, depth - 1) end
end
local function check(name)
  scrub(20)
  collectgarbage()
  if weak[name] == nil then lost[#lost + 1] = name end
end
local function closer(name)
  return setmetatable({}, { __close = function() check(name) end })
end

do
  local held = new "before an assignment"
  held = { check "before an assignment" }
end
pcall(function(held) check "parameter" error() end, new "parameter")
;(function(...) check "varargs" end)(1, 2, 3, 4, 5, new "varargs")
pcall(function()
  local held, turns = new "endless loop", 0
  while true do
    check "endless loop"
    turns = turns + 1
    assert(turns < 2)
  end
end)
;(function()
  local held = new "upvalue"
  return new("closure", function()
    local _ = held
    check "upvalue"
    check "closure"
  end)
end)()()
;(function()
  local held = new "tail call"
  return pcall(check, "tail call")
end)()
local _ = new("operand", setmetatable({}, {
  __add = function() check "operand" end,
})) + 1

for _ in new("iterator", function(_, done) return not done or nil end), new "state" do
  check "iterator"
  check "state"
end
local function set_with(key) return setmetatable({ [key] = true }, { __mode = "k" }) end
collectgarbage "stop"
for key in pairs(set_with(new "control")) do
  key = nil
  check "control"
end
collectgarbage "restart"

string.gsub("x", ".", new("gsub", setmetatable({}, {
  __index = function() check "gsub" end,
})))
string.gsub("x", ".", function() check "extra" end, 1, new "extra")
table.sort(new("sort", { 2, 1 }), function() check "sort" end)
xpcall(math.floor, function() check "bad argument" end, new "bad argument")
coroutine.wrap(function()
  new("thread", (coroutine.running()))
  check "thread"
end)()
local suspended = coroutine.wrap(function(held) coroutine.yield() end)
suspended(new "suspended")
check "suspended"

local function guarded(name, stop)
  local held = new(name)
  local guard <close> = closer(name)
  scrub(20)
  stop()
end
pcall(guarded, "unwinding", error)
pcall(coroutine.wrap(guarded), "failed coroutine", error)
local co = coroutine.create(guarded)
coroutine.resume(co, "closed coroutine", coroutine.yield)
coroutine.close(co)

local held = new "exit"
local last <close> = setmetatable({}, { __close = function()
  check "exit"
  print("lost: " .. table.concat(lost, ", ") .. ".")
end })
os.exit(true, true)
]]
load(text .. (arg[1] or ""))()
--> lost: .
