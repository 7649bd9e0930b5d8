-- RUN: %check-output %s
-- gsub replaces by a template, a table or a function.

print(("hello world"):gsub("o", "0")) --> hell0 w0rld	2
print(("hello world"):gsub("(%w+) (%w+)", "%2 %1 %0 %%")) --> world hello hello world %	1
print(("abc"):gsub("%w", "%1%1", 2)) --> aabbc	2
print(("abc"):gsub("()b", "%1")) --> a2c	1
print(("abc"):gsub("", "-")) --> -a-b-c-	4
print(("a b"):gsub("%w*", "x")) --> x x	2
print(("aaa"):gsub("^a", 1.5)) --> 1.5aa	1
print(("abc"):gsub(".", "x", -1)) --> abc	0
print(("$a $b $c"):gsub("%$(.)", { a = 1, b = false })) --> 1 $b $c	3
print(("ab"):gsub(".", setmetatable({}, { __index = function(_, c) return c:upper() end })))
--> AB	2
print(("abcdef"):gsub(("(.)"):rep(6), function(...) return table.concat({ ... }, "+") end))
--> a+b+c+d+e+f	1
print(("ab cd"):gsub("%a+", function(w) return (w:gsub(".", "%0.")) end)) --> a.b. c.d.	2
print(pcall(string.gsub, "a", "a", "%2")) --> false	invalid capture index %2
print(pcall(string.gsub, "a", "a", "%x")) --> false	invalid use of '%' in replacement string
print(pcall(string.gsub, "a", "a", { a = {} })) --> false	invalid replacement value (a table)
print(pcall(string.gsub, "a", "a"))
--> false	bad argument #3 to 'string.gsub' (string/function/table expected, got no value)
