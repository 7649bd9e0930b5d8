-- RUN: %check-output %s
-- A local or a parameter holds its value to the end of its scope, used or not.

local watch = require "Inputs.watch"
local new, check = watch.new, watch.check

local top = new("top level")
check("top level") --> top level lives

local function unused()
  local object = new("unused")
  check("unused") --> unused lives
end
unused()

local function used()
  local object = new("used earlier")
  local name = object.name
  check(name) --> used earlier lives
end
used()

local function shadowed()
  local object = new("shadowed")
  local object = 1
  check("shadowed") --> shadowed lives
end
shadowed()

local function constant()
  local object <const> = new("constant")
  do check("constant") end --> constant lives
end
constant()

local function contained()
  local holder = {new("in a table")}
  check("in a table") --> in a table lives
end
contained()

local function chosen(flag)
  local object = flag and new("chosen") or 0
  if object then check("chosen") end --> chosen lives
end
chosen(#arg == 0)

local function parameter(object) check("parameter") end
parameter(new("parameter")) --> parameter lives

-- The collection happens in a handler, and so in no call of the function's own.
local proxy = setmetatable({}, {__index = function(_, key) check(key); return 1 end})
local function index(object) return proxy.indexing + 1 end
index(new("indexing")) --> indexing lives

local function returning()
  local object = new("returning")
  return 1, check("returning") --> returning lives
end
returning()

local function closing()
  local object = new("closing")
  local guard <close> = setmetatable({}, {__close = function() check("closing") end})
end
closing() --> closing lives

local suspended = coroutine.wrap(function()
  local object = new("suspended")
  coroutine.yield()
end)
suspended()
check("suspended") --> suspended lives
