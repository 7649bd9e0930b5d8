-- RUN: %check-output -std=lua5.3 %s
-- Where Lua 5.3's tokens differ from 5.4's.

local function try(text) print((select(2, load(text, "=c")))) end

print(#"\u{10FFFF}") --> 4
try "x = '\\u{110000}'" --> c:1: UTF-8 value too large near ''\u{110000'

-- A name may touch a numeral.
print(1or 2) --> 1
try "return 3x" --> c:1: <eof> expected near 'x'
try "return 3f" --> c:1: malformed number near '3f'
try "return 0x1pp" --> c:1: malformed number near '0x1p'
try "return 1e+e+1" --> c:1: malformed number near '1e+e'
