-- RUN: %check-output --status=3 %s
-- Closing the state from a coroutine closes the main script's variables only.

local function guard(name)
  return setmetatable({}, { __close = function() print(name) end })
end
local outer <close> = guard("main")
kept = setmetatable({}, { __gc = function() print("finalized") end })
coroutine.wrap(function()
  local inner <close> = guard("coroutine")
  os.exit(3, true)
end)()
--> main
--> finalized
