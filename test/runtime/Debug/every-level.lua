-- RUN: %check-output %s
-- Option 'f' is answered at every level, whether or not its field is named.

local function walk()
  for level = 0, math.huge do
    local info = debug.getinfo(level, "f")
    if not info then return end
    print(level, type(select(2, next(info))))
  end
end
walk()
--> 0	function
--> 1	function
--> 2	function
--> 3	function
