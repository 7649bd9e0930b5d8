-- RUN: %check-output %s
-- The other functions, those kept from Lua 5.3 included.

print(math.abs(-3), math.abs(-0.0), math.abs("-3"), math.abs(math.mininteger))
--> 3	0.0	3.0	-9223372036854775808
print(math.fmod(-7, 2), math.fmod(7, -2.0), math.fmod(math.mininteger, -1)) --> -1	1.0	0
print(pcall(math.fmod, 1, 0)) --> false	bad argument #2 to 'math.fmod' (zero)
print(math.max(1, 2.5, 2), math.max(1, 1.0), math.min(1.0, 1), math.min("b", "a")) --> 2.5	1	1.0	a
print(pcall(math.max)) --> false	bad argument #1 to 'math.max' (value expected)
print(math.ult(1, -1), math.ult(-1, 1), math.huge, math.pi) --> true	false	inf	3.1415926535898
print(math.sqrt(16), math.exp(1), math.log(8, 2), math.log(1000, 10), math.log(81, 3), math.log(1))
--> 4.0	2.718281828459	3.0	3.0	4.0	0.0
print(math.sin(1), math.cos(1), math.tan(1)) --> 0.8414709848079	0.54030230586814	1.5574077246549
print(math.asin(1), math.acos(0.5), math.atan(1), math.atan(1, -1))
--> 1.5707963267949	1.0471975511966	0.78539816339745	2.3561944901923
print(math.deg(math.pi), math.rad(90)) --> 180.0	1.5707963267949
print(math.cosh(1), math.sinh(1), math.tanh(1), math.atan2(0, -1))
--> 1.5430806348152	1.1752011936438	0.76159415595576	3.1415926535898
print(math.pow(2, 10), math.log10(100), math.ldexp(3, 2), math.frexp(12)) --> 1024.0	2.0	12.0	0.75	4
