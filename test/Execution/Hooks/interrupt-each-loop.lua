-- RUN: %luac %s -o %t
-- RUN: echo "if arg[9] then print(debug.sethook) end" > %t.first
-- RUN: cat %t.first %s > %t.lua
-- RUN: %luac %t.lua -o %t.open
-- DEFINE: %{stop} = 2>&1 | FileCheck %s
-- RUN: not %t 1 %{stop}
-- RUN: not %t 2 %{stop}
-- RUN: not %t 3 %{stop}
-- RUN: not %t 4 %{stop}
-- RUN: not %t 5 %{stop}
-- RUN: not %t 6 %{stop}
-- RUN: not %t 7 %{stop}
-- RUN: not %t.open 1 %{stop}
-- RUN: not %t.open 2 %{stop}
-- RUN: not %t.open 3 %{stop}
-- RUN: not %t.open 4 %{stop}
-- RUN: not %t.open 5 %{stop}
-- UNSUPPORTED: target={{.*windows.*}}
-- Each way to run for ever takes an interrupt, with hooks reachable or not.

-- CHECK: interrupted!
-- CHECK-NEXT: stack traceback:
-- CHECK: .lua:{{[0-9]+}}: in

local function tree(n) return n < 2 and 1 or tree(n - 1) + tree(n - 2) end
local function chain(n) return chain(n + 1) end
local ways = {
  function() ::again:: goto again end,
  function() for _ = 1, math.maxinteger do end end,
  function()
    local t, sum = { 1 }, 0
    for i = 1, math.maxinteger do sum = sum + (t[i] or 0) end
  end,
  function() tree(100) end,
  function() chain(0) end,
  function()
    local function both(t, n) return n < 2 and n or t[n - 1] + t[n - 2] end
    return setmetatable({}, { __index = both })[100]
  end,
  function()
    local empty = setmetatable({}, { __index = function() end })
    table.move(empty, 1, math.maxinteger - 1, 1, {})
  end,
}
sender = io.popen("sleep 0.2; kill -INT $PPID")
ways[tonumber(arg[1])]()
