-- Addresses of objects and of functions, in C's hands.
-- RUN: %check-output-with(pointers) --gc-stress=101

local c = require "c_pointers"

print(c.roundTrip(0)) --> userdata: (nil)	true
print(c.roundTrip(0x7654321f)) --> userdata: 0x7654321f	true
print((select(2, c.roundTrip(-1)))) --> true

-- An address keeps nothing alive.
local function mostDie(make, argument)
  local weak, addresses = setmetatable({}, {__mode = "k"}), {}
  for i = 1, 200 do
    local object = make(argument)
    weak[object], addresses[i] = true, c.address(object)
  end
  collectgarbage()
  local left = 0
  for _ in pairs(weak) do left = left + 1 end
  return left < 20 and #addresses == 200
end
print(mostDie(c.noted, 0), mostDie(c.noted, 1), mostDie(c.linked)) --> true	true	true
print(mostDie(table.pack), mostDie(coroutine.create, print)) --> true	true

-- Iterators of one kind are closures of one C function.
local function count() for i = 1, 3 do coroutine.yield(i) end end
local first, alike = coroutine.wrap(count), 0
for _ = 1, 1000 do
  if c.sameCode(first, coroutine.wrap(count)) then alike = alike + 1 end
end
print(alike, c.sameCode(first, ("a"):gmatch ".")) --> 1000	false
print(first(), c.clone(first)(), first()) --> 1	2	3
local word = c.clone(("one two"):gmatch "%a+")
collectgarbage()
print(word(), word(), word()) --> one	two

local strings = getmetatable ""
print(c.sameCode(strings.__add, strings.__mul)) --> false
local places = {_G, coroutine, debug, io, math, os, package, package.searchers, string, table,
  utf8, strings, getmetatable(io.stdin), getmetatable(io.stdin).__index}
for _, place in ipairs(places) do
  for _, member in pairs(place) do assert(c.sameCode(member, member)) end
end

-- A module's own stream may borrow any file's close function.
local file = c.sibling(io.tmpfile(), true)
print(io.type(file), file:close(), io.type(file)) --> file	true	closed file
print(c.sibling(io.popen("exit 3"), true):close()) --> nil	exit	3
local output = c.sibling(io.stdout)
print(output:close()) --> nil	cannot close standard file
print(io.type(output)) --> file
