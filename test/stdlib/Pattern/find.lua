-- RUN: %check-output %s
-- find gives positions, and takes a pattern without special bytes literally.

print(("hello"):find("ll")) --> 3	4
print(("hello"):find("l", -2)) --> 4	4
print(("hello"):find("", 6)) --> 6	5
print(("hello"):find("", 7), ("hello"):find("lo!"), ("hello"):find("^e")) --> nil	nil	nil
print(("hello"):find("^e", 2)) --> 2	2
print(("a.b"):find(".", 1, true)) --> 2	2
print(("f(x)"):find("x)")) --> 3	4
print(("a\0b"):find("\0b")) --> 2	3
print((("a"):rep(100) .. "b"):find("aab")) --> 99	101
print(("key = value"):find("(%w+) = ()")) --> 1	6	key	7
