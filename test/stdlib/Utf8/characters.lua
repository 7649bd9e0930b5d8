-- RUN: %check-output %s
-- Encoding, decoding and stepping through characters.

local text = "a\u{E9}\u{20AC}\u{1F600}"
print(utf8.char(97, 0xE9, 0x20AC, 0x1F600) == text, #utf8.char(), #utf8.char(0x7FFFFFFF))
--> true	0	6
print(utf8.codepoint(text, 1, -1)) --> 97	233	8364	128512
print(utf8.len(text), utf8.len(text, 4), utf8.len(text, 1, 2), utf8.len(text, #text + 1))
--> 4	2	2	0
print(utf8.offset(text, 3), utf8.offset(text, -1), utf8.offset(text, 0, 6), utf8.offset(text, 5))
--> 4	7	4	11
print(utf8.offset(text, 6), utf8.offset(text, -5)) --> nil	nil
print(text:gsub(utf8.charpattern, "x")) --> xxxx	4
for position, code in utf8.codes(text) do print(position, code) end
--> 1	97
--> 2	233
--> 4	8364
--> 7	128512
