-- RUN: %check-output %s
-- A call gives all its results at the end of a list, and exactly one elsewhere.

local function none() end
local function one() return "one" end
local function five() return 1, 2, 3, 4, 5 end
local function count(...) return select("#", ...) end

print(count(none()), count((none())), count(none(), none()), count(one())) --> 0	1	1	1
print(count(five()), count((five())), count(five(), five()), count(five(), nil))
--> 5	1	6	2
print(none(), five(), five()) --> nil	1	1	2	3	4	5
print(#{ five() }, #{ five(), five() }, #{ (five()) }, #{ five(), x = 1 }, #{ none() })
--> 5	6	1	1	0

local function prepend(f) return 0, f() end
local function first_only(f) return (f()) end
print(count(prepend(none)), count(first_only(none)), prepend(five)) --> 1	1	0	1	2	3	4	5

local function varying(n)
  if n == 0 then return elseif n == 1 then return nil elseif n == 2 then return 1, 2.5 end
  if n == 3 then return five() end
end
for n = 4, 0, -1 do
  local a, b, c = varying(n)
  print(count(varying(n)), a, b, c)
end
--> 0	nil	nil	nil
--> 5	1	2	3
--> 2	1	2.5	nil
--> 1	nil	nil	nil
--> 0	nil	nil	nil

local function countdown(n)
  if n > 0 then return n, countdown(n - 1) end
end
local many = { countdown(300) }
print(count(countdown(300)), #many, many[1], many[300], select(299, countdown(300)))
--> 300	300	300	1	2	1

-- Results survive the metamethods that store them.
local sink = setmetatable({}, { __newindex = function() countdown(9) end })
local a, b, c
a, sink.x, b, sink.y, c = five()
print(a, b, c) --> 1	3	5
