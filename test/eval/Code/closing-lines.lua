-- RUN: %check-output %s
-- The line at which a jump closes its variables.

local guard = setmetatable({}, {
  __close = function() print(debug.getinfo(2, "l").currentline) end,
})
load([[local guard = ...
while true do
  local _ <close> = guard
  break

end
do
  local _ <close> = guard
  goto forward
end
::forward::
local again = true
::backward::
do
  local _ <close> = guard
  if again then again = false goto backward end
  again = nil
end
]])(guard)
--> 6
--> 11
--> 16
--> 17
