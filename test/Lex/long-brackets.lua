-- RUN: %luac -dump-tokens %s | FileCheck %s

[[a\n]]
-- CHECK: string "a\\n"

[[

b
]]
-- CHECK-NEXT: string "\nb\n"

[==[]]]=]]===]]==]
-- CHECK-NEXT: string "]]]=]]===]"

--[[ one
two ]] after
-- CHECK-NEXT: name 'after'

--[=[ ]] ]=] level
-- CHECK-NEXT: name 'level'

--[= short
--[ short
last
-- CHECK-NEXT: name 'last'
-- CHECK-NEXT: eof
