-- RUN: not %luac -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=error:
-- One run reports all of these.

local k <const>, h <close> = {}, nil
k.field, k = 1, 2
-- CHECK: :[[#@LINE-1]]:10: error: cannot assign to <const> variable 'k'
-- CHECK: :[[#@LINE-3]]:7: note: 'k' is declared here

function h() k = 1 end
-- CHECK: :[[#@LINE-1]]:14: error: cannot assign to <const> variable 'k'
-- CHECK: :[[#@LINE-2]]:10: error: cannot assign to <close> variable 'h'

local a <close>, b <close>
-- CHECK: :[[#@LINE-1]]:18: error: a 'local' statement can declare only one <close> variable
-- CHECK: :[[#@LINE-2]]:7: note: 'a' is declared here

function f(...) return ..., function() return ... end end
-- CHECK: :[[#@LINE-1]]:47: error: cannot use '...' outside a vararg function
