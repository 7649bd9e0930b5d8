-- RUN: %check-output %s
-- With a path of its own, a program gets the reference's message, whatever is
-- in its bundle.

require "Inputs.counted"
package.path, package.cpath = "?.lua", "?.so"
print(select(2, pcall(require, "absent" .. #arg)))
--> module 'absent0' not found:
--> 	no field package.preload['absent0']
--> 	no file 'absent0.lua'
--> 	no file 'absent0.so'
