-- RUN: %check-output %s
-- Equality never converts. Strings are equal by content, and objects by identity.

print(1 == "1", 0 == false, nil == false, "" == nil, {} == {}, print == print)
--> false	false	false	false	false	true

local function make(n) return function() return n end end
local values = { false, true, 0, 1, 5e-324, "", "1", {}, {}, make(1), make(1), print }
local function equal_pairs()
  local equal, different = 0, 0
  for i = 1, #values + 1 do
    for j = 1, #values + 1 do
      if values[i] == values[j] then equal = equal + 1 end
      if values[i] ~= values[j] then different = different + 1 end
    end
  end
  return equal, different
end
print(equal_pairs()) --> 13	156

local function is_key(text) return text == "key42" end
print(is_key("key" .. 42), is_key(("a key42"):sub(3)), is_key("key42\0"), is_key(42))
--> true	true	false	false

local function is_long(text)
  return text == "0123456789012345678901234567890123456789012345678901234567890123456789"
end
print(is_long(("0123456789"):rep(7)), is_long(("0123456789"):rep(8))) --> true	false

local function is_one(value) return value == 1, value ~= 1.0 end
print(is_one(1.0)) --> true	false
print(is_one(true)) --> false	true
