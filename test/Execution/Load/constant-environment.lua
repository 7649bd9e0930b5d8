-- RUN: %check-output %s
-- Each load of a constant has an _ENV of its own, which starts as the globals.

name = "global"
local chunks = {}
for i = 1, 2 do chunks[i] = load("local old = name _ENV = { name = ... } return old") end
print(chunks[1]("first"), chunks[1]("second"), chunks[2]("third"), name)
--> global	first	global	global

local load, print = load, print
do
  local _ENV = { name = "inner" }
  print(name, load("return name")()) --> inner	global
end
print(load("return name", "chunk", "t", { name = "given" })()) --> given
