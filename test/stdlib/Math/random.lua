-- RUN: %check-output %s
-- A seed gives lua5.4's sequence.

local unseeded = math.random()
print(unseeded >= 0 and unseeded < 1) --> true
print(math.randomseed(42)) --> 42	0
print(math.random(0), math.random(), math.random(100), math.random(-5, 5))
--> -1276290044721465627	0.45178389935924	76	0
math.randomseed(-1, 7)
local rolls = {}
for i = 1, 20 do rolls[i] = math.random(5) end
print(table.concat(rolls), math.random(3, 3), math.random(math.mininteger, math.maxinteger))
--> 51213535525231432131	3	6052432536260371426

local first, second = math.randomseed()
local drawn = math.random(0)
math.randomseed(first, second)
print(drawn == math.random(0)) --> true
print(pcall(math.random, 2, 1)) --> false	bad argument #1 to 'math.random' (interval is empty)
print(pcall(math.random, 1, 2, 3)) --> false	wrong number of arguments
