-- Debian's lfs, lpeg, cjson and luasocket load unchanged.
-- UNSUPPORTED: cross
-- RUN: rm -rf %t.dir && %check-output %s --arg=%t.dir --gc-stress=13

local lfs = require "lfs"
assert(lfs.mkdir(arg[1]))
local file = assert(io.open(arg[1] .. "/notes", "w"))
print(lfs.lock(file, "w"), lfs.unlock(file), file:write "12345":close()) --> true	true	true
print(pcall(lfs.lock, file, "w")) --> false	lock: closed file
local names = {}
for name in lfs.dir(arg[1]) do names[#names + 1] = name end
table.sort(names)
print(table.concat(names, " "), lfs.attributes(arg[1] .. "/notes").size) --> . .. notes	5
assert(os.remove(arg[1] .. "/notes") and lfs.rmdir(arg[1]))

local lpeg, re = require "lpeg", require "re"
local function fold(left, operator, right)
  return operator == "+" and left + right or left * right
end
local function chain(operand, operator)
  return lpeg.Cf(operand * lpeg.Cg(lpeg.C(operator) * operand) ^ 0, fold)
end
local calculator = lpeg.P{
  chain(lpeg.V "term", "+"),
  term = chain(lpeg.R "09" ^ 1 / tonumber + "(" * lpeg.V(1) * ")", "*"),
}
print(calculator:match "2*(3+4)+1", calculator:match(("(1+"):rep(20) .. "1" .. (")"):rep(20))) --> 15	21
print(coroutine.wrap(re.gsub)("hello world", "[aeiou]", string.upper)) --> hEllO wOrld
print(pcall(lpeg.P, {lpeg.V(1)})) --> false	rule '1' may be left recursive

local cjson = require "cjson"
local decoded = cjson.decode '{"list": [1, 2.5, "caf\\u00e9", null]}'
print(cjson.encode(decoded), decoded.list[4] == cjson.null) --> {"list":[1,2.5,"café",null]}	true
print(require "cjson.safe".decode "[1,") --> nil	Expected value but found T_END at character 4

local socket = require "socket"
local server = assert(socket.bind("127.0.0.1", 0))
local client = assert(socket.connect("127.0.0.1", (select(2, server:getsockname()))))
local peer = assert(server:accept())
client:send(require "mime".b64 "ping" .. "\n")
print(#socket.select({peer}, nil, 60), (peer:receive())) --> 1	cGluZw==
client:close()
print(socket.protect(function() socket.try(peer:receive()) end)()) --> nil	closed
