-- RUN: %check-output %s --status=1
-- An uncaught error ends the program, after closing what is open.

local function work()
  local guard <close> = setmetatable({}, { __close = function() print("closed") end })
  for i = 1, 3 do
    if i == 2 then error("fatal") end
    print("step", i)
  end
end
work()
--> step	1
--> closed
print("not reached")
