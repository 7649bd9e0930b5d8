-- RUN: %check-output %s
-- UNSUPPORTED: target={{.*windows.*}}
-- Files, commands, the environment and the locale.

local path = os.tmpname()
print(os.rename(path, path .. ".new"), os.remove(path .. ".new"), (os.remove(path)))
--> true	true	nil
print(os.remove("no/such/file")) --> nil	no/such/file: No such file or directory	2
print(os.rename("no/such/file", "other")) --> nil	No such file or directory	2
print(os.execute(), os.execute("true")) --> true	true	exit	0
print(os.execute("exit 2")) --> nil	exit	2
print(os.execute("kill $$")) --> nil	signal	15
print(type(os.getenv("PATH")), os.getenv("LUAC_NOT_SET")) --> string	nil
print(os.setlocale(), os.setlocale("no such locale"), os.setlocale("C", "numeric")) --> C	nil	C
print(pcall(os.setlocale, nil, "colour"))
--> false	bad argument #2 to 'os.setlocale' (invalid option 'colour')
