-- RUN: %luac -dump-tokens %s | FileCheck %s
-- The longest punctuator wins.

+ - * / % ^ # & |
-- CHECK: plus '+'
-- CHECK-NEXT: minus '-'
-- CHECK-NEXT: star '*'
-- CHECK-NEXT: slash '/'
-- CHECK-NEXT: percent '%'
-- CHECK-NEXT: caret '^'
-- CHECK-NEXT: hash '#'
-- CHECK-NEXT: amp '&'
-- CHECK-NEXT: pipe '|'

( ) { } [ ] ; ,
-- CHECK-NEXT: l_paren '('
-- CHECK-NEXT: r_paren ')'
-- CHECK-NEXT: l_brace '{'
-- CHECK-NEXT: r_brace '}'
-- CHECK-NEXT: l_square '['
-- CHECK-NEXT: r_square ']'
-- CHECK-NEXT: semi ';'
-- CHECK-NEXT: comma ','

/// <<<=< >>>=> === ~=~ :::
-- CHECK-NEXT: slashslash '//'
-- CHECK-NEXT: slash '/'
-- CHECK-NEXT: lessless '<<'
-- CHECK-NEXT: lessequal '<='
-- CHECK-NEXT: less '<'
-- CHECK-NEXT: greatergreater '>>'
-- CHECK-NEXT: greaterequal '>='
-- CHECK-NEXT: greater '>'
-- CHECK-NEXT: equalequal '=='
-- CHECK-NEXT: equal '='
-- CHECK-NEXT: tildeequal '~='
-- CHECK-NEXT: tilde '~'
-- CHECK-NEXT: coloncolon '::'
-- CHECK-NEXT: colon ':'

..... . $
-- CHECK-NEXT: ellipsis '...'
-- CHECK-NEXT: periodperiod '..'
-- CHECK-NEXT: period '.'
-- CHECK-NEXT: unknown "$"
-- CHECK-NEXT: eof ''
