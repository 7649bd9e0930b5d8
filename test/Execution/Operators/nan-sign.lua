-- RUN: %check-output %s
-- A NaN has the sign that the processor gives it, even if the operands are known.

local function sign(x) return string.pack(">d", x):byte() >> 7 end
local zero, huge = tonumber("0.0"), tonumber("1e999")

print(sign(0 / 0) == sign(zero / zero), sign(0.0 / 0.0) == sign(zero / zero)) --> true	true
print(sign(-(0 / 0)) == sign(zero / zero), sign(math.abs(0 / 0))) --> false	0
print(sign(math.huge / math.huge) == sign(huge / huge), sign(0.0 // 0) == sign(zero // zero))
--> true	true
print(sign(1 % 0.0) == sign(1 % zero), sign(math.sqrt(-1)) == sign(math.sqrt(zero - 1)))
--> true	true

local function ratio(a, b) return a / b end
for i = 0, 0 do print(sign(ratio(i, i)) == sign(zero / zero), sign(ratio(1, 2))) end
--> true	0
print(tostring(0 / 0) == tostring(zero / zero)) --> true
