-- RUN: %check-output %s

local text = "abcd"
for _, range in ipairs { { 1, 3 }, { 1, 2 }, { 3, 9 }, { 2, -1 }, { 0, 4 }, { 5, 7 } } do
  local first, last = range[1], range[2]
  local a, b, c = text:byte(first, last)
  print(a, b, c, text:byte(first, first))
end
--> 97	98	99	97
--> 97	98	nil	97
--> 99	100	nil	99
--> 98	99	100	98
--> 97	98	99
--> nil	nil	nil
