-- RUN: %luac -dump-tokens %s | FileCheck %s

and break do else elseif end false for function goto if
-- CHECK: and 'and'
-- CHECK-NEXT: break 'break'
-- CHECK-NEXT: do 'do'
-- CHECK-NEXT: else 'else'
-- CHECK-NEXT: elseif 'elseif'
-- CHECK-NEXT: end 'end'
-- CHECK-NEXT: false 'false'
-- CHECK-NEXT: for 'for'
-- CHECK-NEXT: function 'function'
-- CHECK-NEXT: goto 'goto'
-- CHECK-NEXT: if 'if'

in local nil not or repeat return then true until while
-- CHECK-NEXT: in 'in'
-- CHECK-NEXT: local 'local'
-- CHECK-NEXT: nil 'nil'
-- CHECK-NEXT: not 'not'
-- CHECK-NEXT: or 'or'
-- CHECK-NEXT: repeat 'repeat'
-- CHECK-NEXT: return 'return'
-- CHECK-NEXT: then 'then'
-- CHECK-NEXT: true 'true'
-- CHECK-NEXT: until 'until'
-- CHECK-NEXT: while 'while'

End ends _ _a1 const close
-- CHECK-NEXT: name 'End'
-- CHECK-NEXT: name 'ends'
-- CHECK-NEXT: name '_'
-- CHECK-NEXT: name '_a1'
-- CHECK-NEXT: name 'const'
-- CHECK-NEXT: name 'close'
