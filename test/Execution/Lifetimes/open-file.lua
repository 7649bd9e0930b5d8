-- RUN: %check-output %s --no-gc-stress
-- A file stays open while a local holds it, in a program with no metatables.
-- Closing it would flush what has been written.

local name = os.tmpname()

local function write()
  local out = assert(io.open(name, "w"))
  out:write("buffered")
  local last
  for i = 1, 1000000 do last = {i} end
  local input = assert(io.open(name))
  print(#input:read("a")) --> 0
  input:close()
end

write()
os.remove(name)
