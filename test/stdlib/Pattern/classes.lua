-- RUN: %check-output %s
-- Classes and sets.

local all = ""
for code = 0, 255 do all = all .. string.char(code) end
local function count(class) return (select(2, all:gsub(class, ""))) end
local function members(class) return (all:gsub(".", function(c) return c:match(class) or "" end)) end

print(count "%a", count "%c", count "%d", count "%g", count "%l", count "%p") --> 52	33	10	94	26	32
print(count "%s", count "%u", count "%w", count "%x", count "%z", count ".") --> 6	26	62	22	1	256
print(count "%A", count "[^%a]", count "[^%A]", count "[^x]", count "[\128-\255]")
--> 204	204	52	255	128
print(members "[a-c%d]", members "[]]", members "[a-]", members "[%]^]", members "%y")
--> 0123456789abc	]	-a	]^	y
print(count "[z-a]", count "[^]]", count "[%z\0]") --> 0	255	1
print(("a^b$c"):match("a^b$c"), ("*a"):match("*a"), ("-"):match("^-")) --> a^b$c	*a	-
