-- RUN: %check-output %s
-- Rounding gives an integer when one can hold the result.

print(math.floor(-3.5), math.floor(3), math.floor("3.7"), math.floor(-0.0), math.floor(1e100))
--> -4	3	3	0	1e+100
print(math.ceil(-3.5), math.ceil(3.2), math.ceil(-0.5), math.ceil(2^63), math.ceil(-2^63))
--> -3	4	0	9.2233720368548e+18	-9223372036854775808
print(math.modf(-3.25)) --> -3	-0.25
print(math.modf(5)) --> 5	0.0
print(math.modf(-0.0)) --> 0	0.0
print(math.modf(-1 / 0)) --> -inf	0.0
print(math.tointeger(3.0), math.tointeger("8"), math.tointeger(0.5), math.tointeger({}))
--> 3	8	nil	nil
print(math.type(1), math.type(1.0), math.type("1")) --> integer	float	nil
print(pcall(math.floor)) --> false	bad argument #1 to 'math.floor' (number expected, got no value)
