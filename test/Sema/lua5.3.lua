-- RUN: %check-output -std=lua5.3 %s
-- Lua 5.3's labels, limits and names in messages.

local function try(text)
  local chunk, message = load(text, "=c")
  print(chunk and (select(2, pcall(chunk)) or "runs") or message)
end

-- A `goto` takes the label of the nearest block, even one that comes later.
local trace = ""
::a::
trace = trace .. "A"
do
  do goto a end
  trace = trace .. "skipped"
  ::a::
  trace = trace .. "B"
  do
    ::a::
    trace = trace .. "C"
    if #trace < 4 then goto a end
  end
end
if #trace < 6 then goto a end
print(trace) --> ABCCABC

try "local n = 0 do do ::a:: n = n + 1 if n < 3 then goto a end end ::a:: end return n"
--> 3
try "::a::\n::b::\n::a::\nx = 1" --> c:3: label 'a' already defined on line 1
try "::a:: do goto a local x ::a:: x = 1 end"
--> c:1: <goto a> at line 1 jumps into the scope of local 'x'
try "goto\n\na" --> c:3: no visible label 'a' for <goto> at line 1
try "break" --> c:1: <break> at line 1 not inside a loop
try "local a <const> = 1" --> c:1: unexpected symbol near '<'

local function names(count)
  local list = {}
  for i = 1, count do list[i] = "a" .. i end
  return table.concat(list, ",")
end

try("local " .. names(196) .. " for a in next, {} do end") --> runs
try(names(300) .. " = 1")
--> c:1: too many C levels (limit is 200) in main function near ','
try(("do "):rep(300))
--> c:1: too many C levels (limit is 200) in main function near 'do'

local function blamed(text)
  local message = select(2, pcall(load(text, "=c")))
  print(message:match "%((.*)%)" or "nothing")
end

blamed "return math[1].x" --> field '?'
blamed "return _ENV.x.y" --> global 'x'
blamed "local t = {_ENV = {}} return t._ENV.x.y" --> field 'x'
blamed "return ('a')()" --> constant 'a'
blamed "return 'a' | 1" --> nothing
blamed "return ~'a'" --> constant 'a'
