-- RUN: %check-output %s --gc-stress=5000
-- Long flat input is no harder than short.

local function run(source, ...) return assert(load(source, "=s"))(...) end
local N = 20000

print(run("local x = ... return x" .. (" + x"):rep(N), 1)) --> 20001
print(run("return 1" .. (" - 1"):rep(N))) --> -19999
print(run("local x = ... return x" .. (" and x"):rep(N), "and")) --> and
print(run("local x = ... return " .. ("x or "):rep(N) .. "'or'", false)) --> or
print(run("local x = ... return x" .. (" == x"):rep(N), true)) --> true

local ring = { name = "ring" }
ring.next = ring
function ring:step() return self end
print(run("return (...)" .. (".next:step()"):rep(N) .. ".name", ring)) --> ring

print(run("local x = 0 " .. ("x = x + 1 "):rep(5 * N) .. "return x")) --> 100000
print(run("local x = ... if x == 0 then " .. ("elseif x == 1 then "):rep(N) .. "else return 'last' end")) --> last
print(#run("return {" .. ("{ a = 1, 'b', -2.5 },"):rep(N) .. "}")) --> 20000
print(#run("local x = 1 return {" .. ("x, x + 1,"):rep(N) .. "...}", 1, 2)) --> 40002

local fields = {}
for i = 1, 1000 do fields[i] = ("k%d = x + %d"):format(i, i) end
local map = run("local x = 1 return {" .. table.concat(fields, ",") .. "}")
print(map.k1, map.k1000) --> 2	1001
