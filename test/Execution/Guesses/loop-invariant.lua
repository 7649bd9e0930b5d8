-- RUN: %check-output %s
-- A value that a loop never assigns is not of the guessed type, and a call in
-- the body leads from the generic version back to the fast one.

local rate = tonumber(arg[1] or "2.5")
for i = 1, 3 do print(rate * i) end
--> 2.5
--> 5.0
--> 7.5

local function report(data)
  for _ = 1, 3 do print(#data) end
end
local conf = {data = {1, 2}}
conf[("DATA"):lower()] = "hello"
report(conf.data)
--> 5
--> 5
--> 5

local n = 0
while n < 2 do
  n = n + 1
  for j = 1, 2 do print(rate * n + j) end
end
--> 3.5
--> 4.5
--> 6.0
--> 7.0
