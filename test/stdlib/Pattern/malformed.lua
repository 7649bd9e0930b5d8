-- RUN: %check-output %s
-- A malformed part fails only when a match reaches it.

for _, bad in ipairs { "%", "[a", "[]", "[a%]", "%b(", "%fa", "%1", "(a%1)", "%0", ")", "(" } do
  print(("abc"):match("x" .. bad), select(2, pcall(string.match, "xa", "x" .. bad)))
end
--> nil	malformed pattern (ends with '%')
--> nil	malformed pattern (missing ']')
--> nil	malformed pattern (missing ']')
--> nil	malformed pattern (missing ']')
--> nil	malformed pattern (missing arguments to '%b')
--> nil	missing '[' after '%f' in pattern
--> nil	invalid capture index %1
--> nil	invalid capture index %1
--> nil	invalid capture index %0
--> nil	invalid pattern capture
--> nil	unfinished capture
print(("abc"):gsub("(b", "-")) --> a-c	1
print(("abc"):gsub("x", "%")) --> abc	0
