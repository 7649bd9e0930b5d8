-- RUN: %check-output %s
-- A reader function hands over the text in pieces.

local function reader(...)
  local pieces, i = table.pack(...), 0
  return function()
    i = i + 1
    return pieces[i]
  end
end

print(load(reader("ret", "urn ", 4, "2"))()) --> 42
print(load(reader("return 1", "", "never read"))()) --> 1
print(load(reader("x ="))) --> nil	(load):1: unexpected symbol near <eof>
print(load(string.dump(load("return 'binary'")):gmatch("."))()) --> binary

print(pcall(load, reader({}))) --> true	nil	reader function must return a string
print(pcall(load, function() error(42) end)) --> true	nil	42
print(xpcall(load, function(e) return e + 1 end, function() error(1) end)) --> true	nil	2
print(xpcall(load, print, "=", "=s")) --> true	nil	s:1: unexpected symbol near '='
print(coroutine.wrap(load)(coroutine.yield)) --> nil	attempt to yield across a C-call boundary

-- It stops soon after an error, but a piece may end anywhere.
print(load(function() return "* " end)) --> nil	(load):1: unexpected symbol near '*'
local text = [==[goto on ::on:: return {a = "\u{41}\x42\z  \067" .. [=[d]=], 1e+1 ~= .5, ...} --[[]]]==]
for cut = 1, #text - 1 do assert(load(reader(text:sub(1, cut), text:sub(cut + 1)))) end
print(load(text:gmatch("."))().a) --> ABCd
