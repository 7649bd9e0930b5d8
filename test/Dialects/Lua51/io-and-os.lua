-- RUN: %check-output -std=lua5.1 %s
-- UNSUPPORTED: target={{.*windows.*}}
-- What files and the os library take and return.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
local name = os.tmpname()
local file = io.open(name, "wb+")
print(file:write("0x10 ", 1e15, " ", 2.5, "\nrest\n"), file:seek("set", 0.5)) --> true	0
print(file:read("*n", "*n", "*n", 1.5) + 1, file:lines(1)()) --> 17	rest
print(why(file.read, file, "l"), why(file.read, file, "*L"))
--> bad argument #2 to '?' (invalid option)	bad argument #2 to '?' (invalid format)
file:close()
local lines = { io.lines(name) }
for _ in lines[1] do end
print(#lines, os.remove(name)) --> 1	true
print(why(function() io.lines("absent") end), os.rename("absent", "other"))
--> bad argument #1 to 'lines' (absent: No such file or directory)	nil	absent: No such file or directory	2

print(os.execute("exit 0"), io.popen("exit 3"):close()) --> 0	true
local date = { year = 2001, month = 14, day = 1.5, hour = {} }
print(os.date("%Y-%m-%d %H %", os.time(date)), date.month, os.difftime(5))
--> 2002-02-01 12 %	14	5
print(why(os.time, {})) --> field 'day' missing in date table
