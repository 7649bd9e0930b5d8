-- RUN: %check-output %s
-- REQUIRES: target={{.*windows.*}}
-- Commands go through cmd.exe, and dates have C99's conversions.

local pipe = io.popen("echo hello")
print(pipe:read() == "hello", pipe:close()) --> true	true	exit	0
print(io.popen("exit 3"):close()) --> nil	exit	3
print(os.execute(), os.execute("exit 2")) --> true	nil	exit	2

local path = os.tmpname()
print(os.rename(path, path .. ".new"), os.remove(path .. ".new"), (os.remove(path)))
--> true	true	nil

print(os.date("!%C %D %e %F %h %r %R %T %u", 1000000000))
--> 20 09/09/01  9 2001-09-09 Sep 01:46:40 AM 01:46 01:46:40 7
print(os.date("!%G %g %V", 1104537600), os.date("!%G %V", 1230508800)) --> 2004 04 53	2009 01
