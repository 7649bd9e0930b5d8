-- Tables, userdata, the registry and files.
-- RUN: %check-output-with(objects)

local c = require "c_objects"

local proxy = setmetatable({}, {__index = function(_, key) return key end})
print(c.get(proxy, true)) --> true	boolean	name	1	nil
print(pcall(c.set, {}, nil, 1)) --> false	table index is nil
print(pcall(c.get, 1, 1)) --> false	attempt to index a number value
local copy = c.copy{10, 20, name = "n", [1.5] = true}
print(#copy, copy.name, copy[1.5]) --> 2	n	true

local one, two = c.ref{"one"}, c.ref{"two"}
c.collect()
print(one ~= two, c.unref(one)[1], c.ref "three" == one, c.ref(nil)) --> true	one	true	-1
print(c.swap "kept", c.swap(nil)) --> nil	kept

local box = c.box "text"
print(box:text(), box.spare, type(box)) --> text	false	userdata
print(pcall(box.text, io.stdout)) --> false	bad argument #1 to '?' (Box expected, got FILE*)
print(pcall(box.text, c.light(box))) --> false	bad argument #1 to '?' (Box expected, got light userdata)
print(c.swapUserValue(2, box, {"value"})) --> nil	0	true
c.collect()
print(c.swapUserValue(2, box, nil)[1]) --> value
print(c.swapUserValue(3, box, 1)) --> nil	-1	false
print(c.light(box) == c.light(box), ({[c.light(box)] = 1})[c.light(box)]) --> true	1
print(tostring(box):sub(6) == tostring(c.light(box)):sub(11), c.light()) --> true	userdata: (nil)

local function churn()
  for i = 1, 300 do c.box(i) end
  c.collect()
  for i = 1, 300 do local _ = ("%d"):format(9000 + i) end
end
print(c.hold(churn), coroutine.wrap(c.hold)(churn)) --> 200	200
print(c.finalized() > 550) --> true

local file = io.tmpfile()
local borrowed = c.borrow(file)
borrowed:write "shared"
print(io.type(borrowed), borrowed:close(), io.type(borrowed)) --> file	given back	closed file
print(file:seek "set", file:read "a", c.closeFile(file), io.type(file)) --> 0	shared	true	closed file
print(c.closeFile(io.stdout)) --> nil	cannot close standard file
print(c.removeFile "no such file") --> nil	no such file: No such file or directory	2

LAST = c.box "last" --> finalized at exit
