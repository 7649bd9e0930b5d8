-- RUN: %check-output -std=lua5.3 %s
-- The libraries have lua5.3's functions, and no later ones.

local function names(t)
  local list = {}
  for name in pairs(t) do list[#list + 1] = name end
  table.sort(list)
  return table.concat(list, " ")
end
print(_VERSION, names(_G))
--> Lua 5.3	_G _VERSION arg assert bit32 collectgarbage coroutine debug dofile error getmetatable io ipairs load loadfile math next os package pairs pcall print rawequal rawget rawlen rawset require select setmetatable string table tonumber tostring type utf8 xpcall
print(names(coroutine)) --> create isyieldable resume running status wrap yield
print(names(debug))
--> debug gethook getinfo getlocal getmetatable getregistry getupvalue getuservalue sethook setlocal setmetatable setupvalue setuservalue traceback upvalueid upvaluejoin
print(names(getmetatable(io.stdout)), names(getmetatable("")))
--> __gc __index __name __tostring close flush lines read seek setvbuf write	__index

function package.preload.counted(...) return select("#", ...) end
print(require "counted") --> 2
print(package.searchpath("a", "?.x;;?.y"))
--> nil	
--> 	no file 'a.x'
--> 	no file 'a.y'
print(pcall(debug.getinfo, 1, "r"))
--> false	bad argument #2 to 'debug.getinfo' (invalid option)
print(debug.getuservalue(debug.setuservalue(io.stdout, "kept")), debug.gethook())
--> kept	nil		0
print(load("\27Lua")) --> nil	binary string: truncated precompiled chunk
