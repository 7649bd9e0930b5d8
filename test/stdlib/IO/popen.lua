-- RUN: %check-output %s
-- UNSUPPORTED: target={{.*windows.*}}
-- A pipe reads from a command or writes to it, and tells how it ended.

local pipe = io.popen("echo hello")
print(pipe:read(), pipe:close()) --> hello	true	exit	0
print(io.popen("exit 3"):close()) --> nil	exit	3
print(io.popen("read line; exit $line", "w"):write("5\n"):close()) --> nil	exit	5
print(pcall(io.popen, "true", "rw")) --> false	bad argument #2 to 'io.popen' (invalid mode)
