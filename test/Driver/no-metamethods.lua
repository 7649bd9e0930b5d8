-- RUN: %luac -fno-metamethods -O0 %s -o %t
-- RUN: %t | FileCheck %s
-- RUN: %luac -fno-metamethods -O2 %s -o %t
-- RUN: %t | FileCheck %s
-- Under -fno-metamethods only strings and files have methods.

local function try(f, ...) print(select(2, pcall(f, ...))) end

try(setmetatable, {}, {})
-- CHECK: cannot set a metatable {{.*}} -fno-metamethods
try(function() for _ = 1, 3 do setmetatable({}, { __index = arg }) end end)
-- CHECK-NEXT: no-metamethods.lua:[[@LINE-1]]: cannot set a metatable {{.*}} -fno-metamethods
try(debug.setmetatable, 1, {})
-- CHECK-NEXT: cannot set a metatable {{.*}} -fno-metamethods
try(load("setmetatable({}, {})" .. (" "):rep(#arg)))
-- CHECK-NEXT: cannot set a metatable {{.*}} -fno-metamethods
print(getmetatable(setmetatable({}, nil)))
-- CHECK-NEXT: nil

print(("text"):upper(), "10" + 1, "3" * "0.5")
-- CHECK-NEXT: TEXT 11 1.5
function string.twice(s) return s .. s end
io.stdout:write(("ab"):twice(), "\n")
-- CHECK-NEXT: abab
do
  local file <close> = io.tmpfile()
  arg.file = file
end
print(io.type(arg.file), arg.file)
-- CHECK-NEXT: closed file file (closed)

-- The metatables that exist anyway give no way in.
for _, object in ipairs({ "text", io.stdout }) do
  for event in ("add band concat len call lt eq newindex"):gmatch("%a+") do
    getmetatable(object)["__" .. event] = function() return "consulted" end
  end
end
local text, file = "text", io.stdout
try(function() return text + 1 end)
-- CHECK-NEXT: attempt to {{.*}}string
try(function() return text() end)
-- CHECK-NEXT: attempt to call a string value
try(function() return file & 1 end)
-- CHECK-NEXT: attempt to perform bitwise operation on a FILE* value
try(function() return file .. "" end)
-- CHECK-NEXT: attempt to concatenate a FILE* value
try(function() return #file end)
-- CHECK-NEXT: attempt to get length of a FILE* value
try(function() return file < file end)
-- CHECK-NEXT: attempt to compare two FILE* values
try(function() file.x = 1 end)
-- CHECK-NEXT: attempt to index a FILE* value
print(file == io.stderr)
-- CHECK-NEXT: false
