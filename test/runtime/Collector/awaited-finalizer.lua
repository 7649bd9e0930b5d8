-- RUN: %check-output %s
-- RUN: %check-output %s -frandom-guesses=1
-- RUN: %if !oracle %{ %target-luac %S/../../eval/Inputs/runner.lua -o %t.exe %}
-- RUN: %if !oracle %{ %emulator %t.exe %s | FileCheck %s --implicit-check-not=never %}
-- CHECK: waited
-- A loop that makes garbage until a finalizer has run comes to an end, wherever
-- the object was made and whatever the garbage is.

local finished
local finalized = { __gc = function() finished = true end }
-- Each loop gives up after many collections, rather than hang.
local patience = 500000
local function check(what)
  if not finished then print("never finalized: " .. what) end
  finished = false
end

local opaque = { function(...) return ... end, print }
local pass = opaque[#arg + 1]
local long = ("x"):rep(100 + #arg)

local function inOneFunction()
  local garbage = setmetatable({}, { __gc = function() finished = true end })
  for _ = 1, patience do garbage = {}; if finished then break end end
  check("tables")
  garbage = setmetatable({}, finalized)
  for _ = 1, patience do garbage = function() end; if finished then break end end
  check("closures")
end
inOneFunction()

local function make() return setmetatable({}, finalized) end
local function makeDeep(depth)
  if depth == 0 then return make() end
  return (pass(makeDeep(depth - 1)))
end

-- Each of these leaves the object's address somewhere else.
local drops = {
  inlined = function(wait) local object = make(); pass(object); object = nil; wait() end,
  deep = function(wait) pass(makeDeep(10)); wait() end,
  arguments = function(wait) pass(make(), 2, 3, 4); pass(1, 2, 3, make(), 5); wait() end,
  traversed = function(wait) for _, v in pairs({ key = make() }) do pass(v) end wait() end,
  raised = function(wait) pcall(error, make()); assert(pcall(wait)) end,
  sorted = function(wait)
    table.sort({ make(), {}, {} }, function() return false end)
    assert(pcall(wait))
  end,
  resumed = function(wait) pass(makeDeep(3)); coroutine.wrap(wait)() end,
}

local function helper(n) return { long .. n } end
local waits = {
  records = function() for n = 1, patience do pass({ n = n }); if finished then break end end end,
  lists = function() for n = 1, patience do local _ = { pass(n, n) }; if finished then break end end end,
  closures = function() for n = 1, patience do pass(function() return n end); if finished then break end end end,
  concat = function() for n = 1, patience do local _ = long .. n; if finished then break end end end,
  sub = function() for _ = 1, patience do local _ = long:sub(2); if finished then break end end end,
  rep = function() for _ = 1, patience do local _ = ("x"):rep(100); if finished then break end end end,
  format = function() for n = 1, patience do local _ = ("%s%d"):format(long, n); if finished then break end end end,
  gsub = function() for _ = 1, patience do local _ = long:gsub("^x", "y"); if finished then break end end end,
  load = function() for _ = 1, patience do local _ = load("return 1"); if finished then break end end end,
  helper = function() for n = 1, patience do helper(n); if finished then break end end end,
}

for how, drop in pairs(drops) do
  for garbage, wait in pairs(waits) do
    drop(wait)
    check(how .. ", " .. garbage)
  end
end
print("waited")
--> waited
