-- RUN: %check-output %s
-- Upvalues keep their order and names. The first gets the environment.

local a, b = 1, 2
local function original() return b, tostring(a), original end

local copy = load(string.dump(original), "ignored", "b", "first")
for i = 1, 4 do
  print(debug.getupvalue(copy, i))
end
--> b	first
--> _ENV	nil
--> a	nil
--> original	nil
debug.setupvalue(copy, 2, _G)
debug.upvaluejoin(copy, 3, original, 3)
a = 10
print(copy()) --> first	10	nil
