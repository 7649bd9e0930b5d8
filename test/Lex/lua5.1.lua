-- RUN: %check-output -std=lua5.1 %s
-- Lua 5.1's tokens.

local function try(text) print((select(2, loadstring(text, "=c")))) end

-- An unknown escape is its character.
print("\x41\z\u{41}\q\65\0659") --> x41zu{41}qAA9
try "x = 'a\\2567'" --> c:1: escape sequence too large near ''a'

-- A numeral takes every letter after it, and no wrapping or sign follows 'p'.
print(0x10, 0x1p4, 0xe+1, .5e1, 1.e1) --> 16	16	15	5	10
print(0xffffffffffffffffff == 2 ^ 72, 9007199254740993 == 2 ^ 53)
--> true	true
try "x = 3xyz_1.5" --> c:1: malformed number near '3xyz_1'
try "x = 1or 2" --> c:1: malformed number near '1or'
try "x = 0x1p-4" --> c:1: malformed number near '0x1p'
try "x = 0x1.8" --> c:1: unexpected symbol near '.8'
try "x = 0x" --> c:1: malformed number near '0x'

print([=[a[[b]]c]=], [[a[=[b]]) --> a[[b]]c	a[=[b
try "x = [[a[[b]]c]]" --> c:1: nesting of [[...]] is deprecated near '['
try "--[[\n[[]]" --> c:2: nesting of [[...]] is deprecated near '['
try "x = [[\n" --> c:2: unfinished long string near '<eof>'
try "x = 'a" --> c:1: unfinished string near '<eof>'

local goto = 1
print(goto) --> 1
try "::a::" --> c:1: unexpected symbol near ':'
try "x = 1 // 2" --> c:1: unexpected symbol near '/'
try "x = 1 << 2" --> c:1: unexpected symbol near '<'
try "x = ~1" --> c:1: unexpected symbol near '~'
try "x = \1" --> c:1: unexpected symbol near 'char(1)'
