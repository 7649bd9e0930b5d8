-- RUN: %check-output %s
-- package.searchpath and package.config.

print(package.searchpath("Inputs.lazy", "?.lua;?/init.lua")) --> Inputs/lazy/init.lua
print(package.searchpath("Inputs::counted", "?.lua", "::")) --> Inputs/counted.lua
print(package.searchpath("a.b", "?-?;;x", ".", "_"))
--> nil	no file 'a_b-a_b'
--> 	no file ''
--> 	no file 'x'
print(package.searchpath("a.b", "?", "")) --> nil	no file 'a.b'
print((package.config:gsub("\n", "|"))) --> /|;|?|!|-|
