-- RUN: %check-output %s
-- `load` words each fault as lua5.4 does, and picks the same one of several.

local function try(text) print((select(2, load(text, "=c")))) end

try "x = 'abc\n'" --> c:1: unfinished string near ''abc'
try "x = 'abc'' " --> c:1: unfinished string near <eof>
try "x = [[\n\n"
--> c:3: unfinished long string (starting at line 1) near <eof>
try "x = [==" --> c:1: invalid long string delimiter near '[=='
try "x = 1e+" --> c:1: malformed number near '1e+'
try "x = '\\65\\q'" --> c:1: invalid escape sequence near ''A\q'
try "x = '\\x4'" --> c:1: hexadecimal digit expected near ''\x4''
try "x = '\\2567'" --> c:1: decimal escape too large near ''\2567'
try "x = '\\u{80000000}'" --> c:1: UTF-8 value too large near ''\u{80000000'
try "x = '\\u{1'" --> c:1: missing '}' near ''\u{1''
try "x = \1" --> c:1: unexpected symbol near '<\1>'
try "x = \0" --> c:1: unexpected symbol
try "#!lua" --> c:1: unexpected symbol near '#'
try "x y" --> c:1: syntax error near 'y'
try "a, b c" --> c:1: '=' expected near 'c'
try "'\\65'" --> c:1: unexpected symbol near ''A''
try "f(1" --> c:1: ')' expected near <eof>
try "function f()\n"
--> c:2: 'end' expected (to close 'function' at line 1) near <eof>
try "function f(1) end" --> c:1: <name> or '...' expected near '1'
try "for i do" --> c:1: '=' or 'in' expected near 'do'
try "local 1" --> c:1: <name> expected near '1'
try "a:b" --> c:1: function arguments expected near <eof>
try "return 1 2" --> c:1: <eof> expected near '2'
try "local x <a>" --> c:1: unknown attribute 'a'
try "local a <close>, b <close>"
--> c:1: multiple to-be-closed variables in local list
try "local x <const> = 1; x = 2"
--> c:1: attempt to assign to const variable 'x'
try "function f() return ... end"
--> c:1: cannot use '...' outside a vararg function near '...'
try "break\n\nf()" --> c:3: break outside loop at line 1
try "goto a; break" --> c:1: no visible label 'a' for <goto> at line 1
try "::a::\n::a::" --> c:2: label 'a' already defined on line 2
try "goto a; local x\n::a:: f()"
--> c:2: <goto a> at line 1 jumps into the scope of local 'x'
try "goto a; x =" --> c:1: unexpected symbol near <eof>
try "function f() goto a end x ="
--> c:1: no visible label 'a' for <goto> at line 1
