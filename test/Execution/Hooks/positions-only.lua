-- RUN: %check-output %s
-- RUN: %luac -g -O0 %s -o %t && %t | FileCheck %s
-- A program that reads only positions from getinfo keeps no closures for it.

-- CHECK: 7 Lua
local function where()
  local info = debug.getinfo(1)
  return info.currentline, info.what
end
print(where()) --> 7	Lua
