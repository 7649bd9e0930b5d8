-- RUN: %check-output %s
-- Temporaries, arguments and locals out of scope keep nothing alive.

load([[
  local weak = setmetatable({}, { __mode = "v" })
  do
    local a, b, c, d, object = 1, 2, 3, 4, {}
    weak.scoped = object
  end
  weak.temporary = select(6, 1, 2, 3, 4, 5, {})
  local kept = {}
  weak.kept = kept
  local result = collectgarbage()
  print(weak.scoped, weak.temporary, weak.kept == kept)

  local function drop(argument)
    weak.argument, argument = argument, nil
    collectgarbage()
    return weak.argument
  end
  print(drop({}))
]])()
--> nil	nil	true
--> nil
