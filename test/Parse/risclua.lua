-- UNSUPPORTED: oracle
-- RUN: %check-output -std=risclua %s
-- RiscLua's statements. Debian has no interpreter to check these against.

local \ twice?(x) => 2 * x end
local object$ = {}
\ object$:name!() => "risc" end
print(twice?(2), object$:name!(), (\(...) => ... end)(1)) --> 4	risc	1

local a = 10
a += 1 a -= 2 a *= 3 a //= 2 a %= 8
print(a) --> 5
a &= 6 a |= 3 a ~ = 1
print(a) --> 6
a /= 4 a ^= 2
print(a) --> 2.25

-- The whole right side is the operand.
a = 2
a *= 1 + 2
a -= 1 - 1
a ..= false or "x" .. "y"
print(a) --> 6xy
count = "1"
count += (\() => 2, 3 end)()
;(\() a ..= count end)()
print(count, a) --> 3	6xy3

-- The prefix and the key are evaluated once, and before the right side.
local trace = {}
local \ note(name, value) trace[#trace + 1] = name => value end
local t = setmetatable({}, {
  __index = \(_, key) => note("get " .. key, 1) end,
  __newindex = \(_, key, value) note("set " .. key .. value) end,
})
note("prefix", t)[note("key", "k")] += note("value", 2)
print(table.concat(trace, ",")) --> prefix,key,get k,value,set k3
local list, i = {1, 2}, 1
local original = list
list[i] += (\() list, i = {}, 2 => 10 end)()
print(original[1], original[2], #list) --> 11	2	0

trace = {}
local x, y <const> in note("once", t)
print(x, y, table.concat(trace, ",")) --> 1	1	once,get x,get y
local floor, math, huge in math
local len in "text"
print(floor(1.5), math, huge, len "abc") --> 1	nil	inf	3

local \ try(text)
  local chunk, message = load(text, "=c")
  print(chunk and select(2, pcall(chunk)) or message)
end

try "local t = {{n = 1}} for i = 1, 3 do t[1].n += i end => t[1].n" --> 7
try "local a, b in {a = 1, b = 2} => a + b" --> 3
try "goto done local a, b in {} ::done:: => a"
--> c:1: <goto done> at line 1 jumps into the scope of local 'a'

try "local t t.x += 1" --> c:1: attempt to index a nil value (local 't')
try "math.x.y += 1" --> c:1: attempt to index a nil value (field 'x')
try "math['x']\n+=\n1"
--> c:2: attempt to perform arithmetic on a nil value (field 'x')
try "math[1] ..= 1"
--> c:1: attempt to concatenate a nil value (field 'integer index')
try "_ENV.z += 1"
--> c:1: attempt to perform arithmetic on a nil value (global 'z')
try "\nlocal a, b in z" --> c:2: attempt to index a nil value (global 'z')

try "a, b += 1" --> c:1: '=' expected near '+'
try "a += 1, 2" --> c:1: unexpected symbol near ','
try "a ~= 1" --> c:1: syntax error near '~='
try "a <<= 1" --> c:1: syntax error near '<<'
try "f() += 1" --> c:1: syntax error near '+'
try "local a <const> = 1 a += 1"
--> c:1: attempt to assign to const variable 'a'
try "local a\nin t" --> c:2: unexpected symbol near 'in'
try "local \\\\" --> c:1: <name> expected near 'function'
