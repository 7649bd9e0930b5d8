-- RUN: %check-output -std=lua5.1 %s
-- Lua 5.1's grammar, limits and lines.

local function try(text)
  local chunk, message = loadstring(text, "=c")
  print(chunk and (select(2, pcall(chunk)) or "runs") or message)
end

try "local a; local b;" --> runs
try ";" --> c:1: unexpected symbol near ';'
try "local a;;" --> c:1: unexpected symbol near ';'
try "while 1 do break; end" --> runs
try "while 1 do break; x = 1 end" --> c:1: 'end' expected near 'x'
try "break\n\nx = 1" --> c:3: no loop to break near 'x'
try "x = f\n(g)()"
--> c:2: ambiguous syntax (function call x new statement) near '('
try "a\n.b(\n1" --> c:3: ')' expected (to close '(' at line 2) near '<eof>'
try "a b" --> c:1: '=' expected near 'b'
try "(a)" --> c:1: syntax error near '<eof>'
try "f() = 1" --> c:1: unexpected symbol near '='
try "goto a" --> c:1: '=' expected near 'a'
try "local 1" --> c:1: '<name>' expected near '1'
try "end" --> c:1: '<eof>' expected near 'end'
try "local a <const> = 1" --> c:1: unexpected symbol near '<'

local function names(count)
  local list = {}
  for i = 1, count do list[i] = "a" .. i end
  return table.concat(list, ",")
end

try("local " .. names(201))
--> c:1: main function has more than 200 local variables
try("local " .. names(196) .. " for a in next, {} do end") --> runs
try("function f(" .. names(200) .. ", ...) end")
--> c:1: function at line 1 has more than 200 local variables
try("local " .. names(60) .. " function f() g(" .. names(60) .. ") end")
--> runs
try("local " .. names(61) .. " function f() g(" .. names(61) .. ") end")
--> c:1: function at line 1 has more than 60 upvalues
try("f(" .. names(260) .. ")")
--> c:1: function or expression too complex near 'a250'
try(names(300) .. " = 1")
--> c:1: main function has more than 197 variables in assignment
try(("do "):rep(300)) --> c:1: chunk has too many syntax levels

local function line(text)
  print((select(2, pcall(loadstring(text, "=c"))):match "^c:(%d+)"))
end

line "return x\n+\n1\n,\n2" --> 3
line "return x\n..\n'a'\n..\n'b'" --> 5
line "return -\n\nx" --> 3
line "math\n.x(\n1\n)" --> 2
line "math\n.x\n{\n}" --> 3
line "if x\n.y\nthen end" --> 2
