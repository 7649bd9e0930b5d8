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
