-- RUN: %check-output %s --status=1
-- The main chunk's own loop stops at the operation that fails.

local list, total = { 1, 2.5, "3", {} }, 0
local report <close> = setmetatable({}, {
  __close = function() print(total) end,
})
for i = 1, #list do
  local value = list[i]
  total = total + value
end
print("not reached")
--> 6.5
