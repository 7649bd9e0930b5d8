-- RUN: %check-output %s
-- time reads a date table, and normalizes it.

print(os.time(os.date("*t", 1e9)), os.difftime(5, 1), math.type(os.time()), math.type(os.clock()))
--> 1000000000	4.0	integer	float
local date = { year = 2000, month = 14, day = -3 }
os.time(date)
print(date.year, date.month, date.day, date.hour, date.yday, date.wday) --> 2001	1	28	12	28	1
print(pcall(os.time, { year = 2000, month = 1 })) --> false	field 'day' missing in date table
print(pcall(os.time, { year = 1.5 })) --> false	field 'year' is not an integer
print(pcall(os.time, { year = 1 << 40 })) --> false	field 'year' is out-of-bound
