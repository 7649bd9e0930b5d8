-- Runs the script that the first argument names, as `lua` would.

local script = assert(loadfile(arg[1]))
if os.getenv("THROUGH_DUMP") then
  script = assert((loadstring or load)(string.dump(script)))
end
arg[0] = table.remove(arg, 1)
script((unpack or table.unpack)(arg))
