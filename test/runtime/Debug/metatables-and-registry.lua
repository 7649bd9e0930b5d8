-- RUN: %check-output %s
-- Metatables of any type, user values, the registry and clearing a hook.

local locked = setmetatable({}, { __metatable = "locked" })
print(getmetatable(locked), debug.getmetatable(locked).__metatable)
print(debug.setmetatable(locked, nil) == locked, getmetatable(locked))
print(debug.setmetatable(1, { __index = math }), (2.5):floor())
debug.setmetatable(1, nil)
print(debug.getmetatable(1), pcall(debug.setmetatable, 1))
--> locked	locked
--> true	nil
--> 1	2
--> nil	false	bad argument #2 to 'debug.setmetatable' (nil or table expected, got no value)

print(debug.getuservalue(1), debug.getuservalue(io.stdout), debug.setuservalue(io.stdout, 1))
print(pcall(debug.setuservalue, {}, 1))
--> nil	nil	nil
--> false	bad argument #1 to 'debug.setuservalue' (userdata expected, got table)

local registry = debug.getregistry()
print(registry[1] == coroutine.running(), registry[2] == _G)
print(registry._LOADED == package.loaded, registry._PRELOAD == package.preload)
print(registry["FILE*"] == getmetatable(io.stdout))
--> true	true
--> true	true
--> true

debug.sethook()
debug.sethook(coroutine.create(print), nil)
print(debug.gethook(), debug.setcstacklimit(1000))
--> nil	200
