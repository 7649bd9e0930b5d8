-- When an upvalue that is indexed is read, if a call on the way replaces it.
-- RUN: %check-output -std=lua5.1 %s

local current
local function replace() current = { "new" } return 1 end
for _, step in ipairs {
  function() current.field = replace() end,
  function() current[2] = replace() end,
  function() current[replace() + 1] = 1 end,
  function() current[2], current.field = replace(), 1 end,
  function() current[2], current = replace(), { "last" } end,
  function() print(current[replace()]) end,
} do
  local old = { "old" }
  current = old
  step()
  print(old.field, old[2], current.field, current[2])
end
--> 1	nil	nil	nil
--> nil	1	nil	nil
--> nil	1	nil	nil
--> 1	1	nil	nil
--> nil	1	nil	nil
--> old
--> nil	nil	nil	nil
