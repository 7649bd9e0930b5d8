-- RUN: %check-output %s
-- Programs can see lua5.4's limits through `load`.

local function try(text)
  local ok, message = load(text, "=c")
  print(ok and "accepted" or message:match("[^\n]*"))
end

local function names(prefix)
  local list = {}
  for i = 1, 128 do list[i] = prefix .. i end
  return table.concat(list, ",")
end
local a, b = names("a"), names("b")
local nested = "local %s function f() local %s return function() return {%s}"

try(("local a "):rep(200)) --> accepted
try(("local a "):rep(201))
--> c:1: too many local variables (limit is 200) in main function near <eof>
try(("local a "):rep(196) .. "for k in f do end")
--> c:1: too many local variables (limit is 200) in main function near 'in'
try(nested:format(a, b, a .. "," .. b))
--> c:1: too many upvalues (limit is 255) in function at line 1 near '}'
try("f(" .. ("1,"):rep(252) .. "1)") --> accepted
try("f(" .. ("1,"):rep(253) .. "1)")
--> c:1: function or expression needs too many registers near <eof>
try(("do "):rep(150) .. ("end "):rep(150)) --> accepted
try(("do "):rep(250)) --> C stack overflow
try("return " .. ("a.."):rep(250)) --> C stack overflow
try(("a,"):rep(250)) --> C stack overflow
