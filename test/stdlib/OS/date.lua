-- RUN: %check-output %s
-- date formats a time, or splits it into fields.

print(os.date("!%Y-%m-%d %H:%M:%S %j %a %% %Ey %Od", 1e9)) --> 2001-09-09 01:46:40 252 Sun % 01 09
print(os.date("!%c", 0), #os.date("!\0%d", 0), #os.date("")) --> Thu Jan  1 00:00:00 1970	3	0
local date = os.date("!*t", 1e9)
print(date.year, date.month, date.day, date.hour, date.min, date.sec) --> 2001	9	9	1	46	40
print(date.wday, date.yday, date.isdst) --> 1	252	false
print(pcall(os.date, "%Ez"))
--> false	bad argument #1 to 'os.date' (invalid conversion specifier '%Ez')
print(pcall(os.date, "%")) --> false	bad argument #1 to 'os.date' (invalid conversion specifier '%')
print(pcall(os.date, "%Y", 1 << 60))
--> false	date result cannot be represented in this installation
