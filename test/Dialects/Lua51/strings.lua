-- RUN: %check-output -std=lua5.1 %s
-- The string library truncates numbers, and passes text through C.

local function why(f, ...)
  return (select(2, pcall(f, ...)):gsub("^[%w.-]+:%d+: ", ""))
end
print(("hello"):sub(1.9, 3.9), ("ab"):rep(2.5, ","), ("abc"):find("", 10)) --> hel	abab	4	3
print(("%d %5.1s|%05s|%#d %x %i"):format(3.7, "abc", "a", 1, -1, 1e15))
--> 3     a|    a|1 ffffffffffffffff 1000000000000000
print(("%q %q"):format("a\r\0b", 1), #("%s%c"):format("a\0b", 0)) --> "a\r\000b" "1"	1
print(why(string.format, "%s", {}), why(string.format, "%a", 1))
--> bad argument #2 to '?' (string expected, got table)	invalid option '%a' to 'format'
print(why(string.format, "%100d", 1), why(string.format, "%------d", 1))
--> invalid format (width or precision too long)	invalid format (repeated flags)
print(why(string.char, 256)) --> bad argument #1 to '?' (invalid value)

-- An empty match may follow another match.
print(("abc d"):gsub("%w*", "-")) --> -- --	4
local words = {}
for word in ("ab c"):gfind("%w*", 3) do words[#words + 1] = word end
print(table.concat(words, "|")) --> ab||c|

print(("abc"):gsub("b", "%x%%"), ("egg!"):match("%g+"), ("ab"):match("a\0c")) --> ax%c	gg	a
print(why(string.match, "a", "%1"), why(string.match, "a", "%b"))
--> invalid capture index	unbalanced pattern
print(#("a"):rep(300):match(("a?"):rep(300))) --> 300
