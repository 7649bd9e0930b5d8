-- RUN: %check-output %s
-- lua5.4 subtracts an integer constant by adding its negation.
local none <const> = 0
local zero, t = 0, { -0.0, 5, "-0.0" }
local function differences(x) return x - 0, x - none, x - (1 - 1), x - 0.0, x - zero end
for i = 1, 3 do print(differences(t[i])) end
--> 0.0	0.0	0.0	-0.0	-0.0
--> 5	5	5	5.0	5
--> -0.0	-0.0	-0.0	-0.0	-0.0
print(t[1] - 0, -0.0 - 0)
--> 0.0	0.0
