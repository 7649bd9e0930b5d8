-- RUN: %luac %s -o %t
-- RUN: %t | FileCheck %s
-- Whatever is not a whole dump of ours is refused.

local dumped = string.dump(function() return "whole" end)
print(load(dumped .. "trailing bytes")())
-- CHECK: whole

for length = 1, #dumped - 1 do
  local f, message = load(dumped:sub(1, length))
  assert(not f and message == "binary string: bad binary format (truncated chunk)")
end

local function flip(position, bit)
  local byte = string.char(dumped:byte(position) ~ 1 << bit)
  return dumped:sub(1, position - 1) .. byte .. dumped:sub(position + 1)
end
for position = 1, #dumped do
  for bit = 0, 7 do
    assert(not load(flip(position, bit)))
  end
end

print(load(flip(2, 0), "=s"))
-- CHECK-NEXT: nil s: bad binary format (not a binary chunk)
print(load(flip(8, 1), "=s"))
-- CHECK-NEXT: nil s: bad binary format (version mismatch)
print(load(flip(#dumped, 0), "=s"))
-- CHECK-NEXT: nil s: bad binary format (corrupted chunk)
print(load("\27Lua\x54\0\x19\x93\r\n\x1a\n", "@luac.out"))
-- CHECK-NEXT: nil luac.out: bad binary format (PUC Lua bytecode is not supported; load its source instead)
print(load("\27LJ\2\0", "@luajit.out"))
-- CHECK-NEXT: nil luajit.out: bad binary format (LuaJIT bytecode is not supported; load its source instead)
