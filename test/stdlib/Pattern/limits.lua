-- RUN: %check-output %s
-- The limits on captures and on depth apply to the match, not to the pattern.

local subject = ("a"):rep(300)
print(subject:find(("a?"):rep(199))) --> 1	199
print(pcall(string.find, subject, ("a?"):rep(200))) --> false	pattern too complex
print(pcall(string.find, subject, "(a)" .. ("a?"):rep(198))) --> false	pattern too complex
print(subject:find(("b*"):rep(5000))) --> 1	0
print(subject:find(("[a]"):rep(300))) --> 1	300
print(pcall(string.find, subject, ("(a)"):rep(33))) --> false	too many captures
print(subject:find("b" .. ("(a)"):rep(33))) --> nil
