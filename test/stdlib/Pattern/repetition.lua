-- RUN: %check-output %s
-- A repetition gives back, or takes, what the rest of the pattern needs.

print(("aaab"):match("(a*)(ab)")) --> aa	ab
print(("aaab"):match("(a-)(a?b)")) --> aa	ab
print(("aaab"):match("^(a+)(a+)")) --> aa	a
print(("ab"):match("(a?)(ab)")) --> 	ab
print(("12x"):match("(%d*)(%s*)(%d)")) --> 1		2
print(("a/b/c"):match("(.*)/(.*)")) --> a/b	c
print(("a/b/c"):match("(.-)/(.*)")) --> a	b/c
print(("  two words \t"):match("^%s*(.-)%s*$")) --> two words
print(("123x"):match("%d-x"), ("12 x"):match("^%d-x"), #("aaa"):match("a-")) --> 123x	nil	0
print(#("a\0b,c"):match("[^,]+"), #("a\0\0"):match("a%z*$"), ("a"):match("a[^,]")) --> 3	3	nil
print(#(("x"):rep(300000) .. "y"):match(".-y"), #("x"):rep(300000):match(".*x")) --> 300001	300000
