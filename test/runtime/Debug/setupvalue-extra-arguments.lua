-- RUN: %check-output %s
-- Given several values, debug.setupvalue stores the last.

local held = 0
local function get() return held end
print(debug.setupvalue(get, 1, "first", "last"), get()) --> held	last
