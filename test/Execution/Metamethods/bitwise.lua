-- RUN: %check-output %s
-- Bitwise metamethods get the operands unconverted.

local meta = {}
local bits = setmetatable({}, meta)
for event in ("band bor bxor shl shr bnot"):gmatch("%a+") do
  meta["__" .. event] = function(a, b)
    return event .. "(" .. (a == bits and "t" or a) .. "," .. (b == bits and "t" or b) .. ")"
  end
end
print(bits & 1, 1 | bits, bits ~ bits, ~bits) --> band(t,1)	bor(1,t)	bxor(t,t)	bnot(t,t)
print(bits << 1, bits >> 1, bits << -2, 3 << bits, 3 >> bits)
--> shl(t,1)	shr(t,1)	shl(t,-2)	shl(3,t)	shr(3,t)
print(1.5 & bits, bits | 2.0, "text" ~ bits) --> band(1.5,t)	bor(t,2.0)	bxor(text,t)

local function mask_all(list)
  for i = 1, #list do list[i] = list[i] & 6 end
  return table.unpack(list)
end
print(mask_all({ 7, 3.0, bits, 12 })) --> 6	2	band(t,6)	4
