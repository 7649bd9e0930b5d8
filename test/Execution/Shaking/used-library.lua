-- RUN: %check-output %s
-- A copied `load` that is called after all, by way of a wrapper.

local library = select(2, pcall(require, "Inputs.library"))
local total = 0
for round = 1, 200 do
  total = total + (round < 200 and 1 or library.evaluates("return " .. round))
end
print(total)
--> 399
