-- RUN: %check-output %s
-- What debug.getinfo says of functions and of levels.

local function show(info)
  local fields = {}
  for key, value in pairs(info) do
    if key ~= "func" then fields[#fields + 1] = key .. "=" .. tostring(value) end
  end
  table.sort(fields)
  print(table.concat(fields, " "))
end

local function subject(first, second, ...)
  local info = debug.getinfo(1)
  show(info)
  print(info.func == subject, debug.getinfo(2, "l").currentline)
end
subject()
--> currentline=14 ftransfer=0 istailcall=false isvararg=true lastlinedefined=17 linedefined=13 name=subject namewhat=local nparams=2 ntransfer=0 nups=3 short_src=getinfo.lua source=@getinfo.lua what=Lua
--> true	18

show(debug.getinfo(print, "SlunL"))
show(debug.getinfo(show, "Sl"))
show(debug.getinfo(1, "S"))
show(debug.getinfo(0, "n"))
--> currentline=-1 isvararg=true lastlinedefined=-1 linedefined=-1 namewhat= nparams=0 nups=0 short_src=[C] source==[C] what=C
--> currentline=-1 lastlinedefined=11 linedefined=4 short_src=getinfo.lua source=@getinfo.lua what=Lua
--> lastlinedefined=0 linedefined=0 short_src=getinfo.lua source=@getinfo.lua what=main
--> name=getinfo namewhat=field

local function name() show(debug.getinfo(1, "nt")) end
local object = setmetatable({ method = name }, { __unm = name })
object:method()
object.method()
local _ = -object
for _ in name do end
pcall(function() return name() end)
--> istailcall=false name=method namewhat=method
--> istailcall=false name=method namewhat=field
--> istailcall=false name=unm namewhat=metamethod
--> istailcall=false name=for iterator namewhat=for iterator
--> istailcall=true namewhat=

local function body() coroutine.yield() end
local co = coroutine.create(body)
coroutine.resume(co)
print(debug.getinfo(co, 0, "f").func == coroutine.yield, debug.getinfo(co, 1, "f").func == body)
print(debug.getinfo(co, 1, "l").currentline, debug.getinfo(co, 2), debug.getinfo(-1))
--> true	true
--> 44	nil	nil

print(pcall(debug.getinfo, 1, "X"))
print(pcall(debug.getinfo, co, 1, ">l"))
print(pcall(debug.getinfo, {}))
--> false	bad argument #2 to 'debug.getinfo' (invalid option)
--> false	bad argument #3 to 'debug.getinfo' (invalid option '>')
--> false	bad argument #1 to 'debug.getinfo' (number expected, got table)
