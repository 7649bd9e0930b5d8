-- RUN: %check-output %s
-- Operands, arguments, keys and values are evaluated from left to right.

local log = {}
local function note(name, value)
  log[#log + 1] = name
  return value
end
local function flush()
  print(table.concat(log, " "))
  log = {}
end

local _ = note("a", 1) + note("b", 2) * note("c", 3) ^ note("d", 4)
flush() --> a b c d
_ = note("a", 1) > note("b", 2), note("c", "") .. note("d", "") .. note("e", "")
flush() --> a b c d e
note("callee", select)(note("x", 1), note("y", 2))
flush() --> callee x y
note("object", "text"):sub(note("x", 1))
flush() --> object x
note("t1", {})[note("k1", 1)], note("t2", {})[note("k2", 2)] = note("v1"), note("v2")
flush() --> t1 k1 t2 k2 v1 v2
_ = { note("first"), [note("key", 1)] = note("value"), x = note("field"), note("last") }
flush() --> first key value field last

-- A global or a field is read before a later call changes it.
counter = 1
local box = { n = 1 }
local function bump()
  counter, box.n = counter + 10, box.n + 10
  return 0
end
local function reads() return counter + bump(), box.n + bump(), counter, bump(), counter end
print(reads()) --> 1	11	21	0	31

-- The callee is chosen before its arguments run.
local object = { method = function() return "old" end }
local function replace() object.method = function() return "new" end end
print(object:method(replace()), object:method()) --> old	new

-- Stores happen from right to left.
local watched = setmetatable({}, { __newindex = function(_, key) note(key) end })
watched.a, watched.b, watched.c = 1, 2, 3
flush() --> c b a
