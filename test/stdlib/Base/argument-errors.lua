-- RUN: %check-output %s
-- The basic functions name the argument that they refuse.

print(pcall(assert)) --> false	bad argument #1 to 'assert' (value expected)
print(pcall(type)) --> false	bad argument #1 to 'type' (value expected)
print(pcall(tostring)) --> false	bad argument #1 to 'tostring' (value expected)
print(pcall(ipairs)) --> false	bad argument #1 to 'ipairs' (value expected)
print(pcall(next, 1)) --> false	bad argument #1 to 'next' (table expected, got number)
print(pcall(next, {}, "absent")) --> false	invalid key to 'next'
print(pcall(next, { 1, 2 }, 1.0)) --> false	invalid key to 'next'
print(pcall(rawlen, 1)) --> false	bad argument #1 to 'rawlen' (table or string expected, got number)
print(pcall(rawset, {}, 1)) --> false	bad argument #3 to 'rawset' (value expected)
print(pcall(rawset, {}, nil, 1)) --> false	table index is nil
print(pcall(setmetatable, {}))
--> false	bad argument #2 to 'setmetatable' (nil or table expected, got no value)
print(pcall(xpcall, print)) --> false	bad argument #2 to 'xpcall' (function expected, got no value)
print(pcall(error, "text", "level"))
--> false	bad argument #2 to 'error' (number expected, got string)
