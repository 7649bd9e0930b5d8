-- RUN: %check-output %s
-- Escapes and long brackets give exactly the bytes that they stand for.

local function bytes(text) return table.concat({ text:byte(1, -1) }, " ") end
print(bytes("\a\b\f\n\r\t\v\\\"\'")) --> 7 8 12 10 13 9 11 92 34 39
print(bytes("\0\65\0653\255\x41\xfF")) --> 0 65 65 51 255 65 255
print(bytes("\u{41}\u{E9}\u{20AC}\u{1F600}\u{7FFFFFFF}"))
--> 65 195 169 226 130 172 240 159 152 128 253 191 191 191 191 191
print(bytes("a\z
             b\
c")) --> 97 98 10 99
print(bytes([[
\n]]), [==[]]]=]]==], #[[

]]) --> 92 110	]]]=]	1
print('say "it"', "-- no comment", --[[ a comment ]] "%d" --[==[ ]] ]==])
--> say "it"	-- no comment	%d
print("a\0b" == "a\0c", #"a\0b", "\97" == "a") --> false	3	true
