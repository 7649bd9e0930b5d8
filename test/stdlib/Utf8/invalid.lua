-- RUN: %check-output %s
-- Overlong forms are never accepted; surrogates and large codes only when lax.

for _, bad in ipairs { "\x80", "\xC0\x80", "\xE2\x82", "\xFE", "\u{D800}", "\u{110000}" } do
  print(select(2, utf8.len("ab" .. bad)), (utf8.len("ab" .. bad, 1, -1, true)))
end
--> 3	nil
--> 3	nil
--> 3	nil
--> 3	nil
--> 3	3
--> 3	3
print(utf8.codepoint("\u{7FFFFFFF}", 1, 1, true)) --> 2147483647
print(pcall(utf8.codepoint, "\xFF")) --> false	invalid UTF-8 code
print(pcall(utf8.codes("\xFF"))) --> false	invalid UTF-8 code
print(pcall(utf8.codepoint, "a", 1, 2))
--> false	bad argument #3 to 'utf8.codepoint' (out of bounds)
print(pcall(utf8.len, "a", 3))
--> false	bad argument #2 to 'utf8.len' (initial position out of bounds)
print(pcall(utf8.offset, "\u{E9}", 1, 2)) --> false	initial position is a continuation byte
print(pcall(utf8.char, -1)) --> false	bad argument #1 to 'utf8.char' (value out of range)
