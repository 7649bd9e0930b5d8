-- RUN: %check-output --no-gc-stress %s
-- What dead objects leave behind, in weak tables or awaiting finalization, does
-- not put collections further and further apart.

local function stays_small(step)
  local peak = 0
  for n = 1, 3000000 do
    step()
    if n % 10000 == 0 then peak = math.max(peak, collectgarbage("count")) end
  end
  return peak < 40000
end

local set, metatable = setmetatable({}, { __mode = "k" }), { __gc = function() end }
print(stays_small(function() set[{}] = true end))
print(stays_small(function() setmetatable({}, metatable) end))
--> true
--> true
