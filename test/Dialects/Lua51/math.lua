-- RUN: %check-output -std=lua5.1 %s
-- The math library on doubles alone, with the C library's random numbers.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
print(math.random(), math.random(100), math.random(-5, 5)) --> 0.84018771715471	40	3
math.randomseed(42.5)
print(math.random(1e9), why(math.random, 2 ^ 31), why(math.random, 2, 1))
--> 33469949	bad argument #1 to '?' (interval is empty)	bad argument #2 to '?' (interval is empty)
print(math.ceil(-0.5), math.floor(2 ^ 60), math.floor("3.7"), math.abs(-3))
--> -0	1.1529215046068e+18	3	3
print(math.fmod(-4, 2), math.mod(7, -3), math.fmod(1, 0) ~= math.fmod(1, 0), math.modf(-3))
--> -0	1	true	-3	-0
print(math.log(8, 2), math.atan(1, 0), math.atan2(1, 0), math.pow(2, 10))
--> 2.0794415416798	0.78539816339745	1.5707963267949	1024
print(math.max(1, "10", 2), why(math.min, 1, {}), why(math.max))
--> 10	bad argument #2 to '?' (number expected, got table)	bad argument #1 to '?' (number expected, got no value)
