-- UNSUPPORTED: cross
-- RUN: %check-output --gc-stress=5000 %s
-- Every object can die while a small heap grows, wherever its mappings lie.

local weak, kept, survivors = setmetatable({}, {__mode = "k"}), {}, 0
local function litter(count, ...)
  for _ = 1, count do weak[{}] = true end
end
for round = 1, 12 do
  litter(1000 * round, ...)
  collectgarbage()
  for _ in pairs(weak) do survivors = survivors + 1 end
  kept[round] = ("x"):rep(20000)
end
print(survivors)
--> 0
