-- RUN: %check-output -std=lua5.1 %s
-- The libraries have lua5.1's functions, and no later ones.

local function names(t)
  local list = {}
  for name in pairs(t) do list[#list + 1] = name ~= "bit" and name or nil end
  table.sort(list)
  return table.concat(list, " ")
end
print(_VERSION, names(_G))
--> Lua 5.1	_G _VERSION arg assert collectgarbage coroutine debug dofile error gcinfo getfenv getmetatable io ipairs load loadfile loadstring math module newproxy next os package pairs pcall print rawequal rawget rawset require select setfenv setmetatable string table tonumber tostring type unpack xpcall
for _, name in ipairs { "coroutine", "debug", "math", "package", "string", "table" } do
  print(names(_G[name]))
end
--> create resume running status wrap yield
--> debug getfenv gethook getinfo getlocal getmetatable getregistry getupvalue setfenv sethook setlocal setmetatable setupvalue traceback
--> abs acos asin atan atan2 ceil cos cosh deg exp floor fmod frexp huge ldexp log log10 max min mod modf pi pow rad random randomseed sin sinh sqrt tan tanh
--> config cpath loaded loaders loadlib path preload seeall
--> byte char dump find format gfind gmatch gsub len lower match rep reverse sub upper
--> concat foreach foreachi getn insert maxn remove setn sort
print(names(getmetatable(io.stdout)), names(getmetatable("")))
--> __gc __index __tostring close flush lines read seek setvbuf write	__index
