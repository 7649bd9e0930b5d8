-- RUN: %check-output %s
-- A compile-time constant from outside goes into the dump, and is no upvalue.

local none <const> = nil
local yes <const> = true
local least <const> = -0x7fffffffffffffff - 1
local third <const> = -1 / 3
local tiny <const> = 5e-324
local huge <const> = 1e309
local zero <const> = 0.0
local text <const> = "a\"\\\r\n\0\2551"
local unused <const> = "not in the dump"

local function original()
  local own <const> = least + 1
  return none, yes, least, third, tiny, huge, zero, text, text, (function() return own, yes end)()
end

local dumped = string.dump(original)
local copy = load(dumped)
local before, after = table.pack(original()), table.pack(copy())
for i = 1, before.n do
  assert(("%q"):format(before[i]) == ("%q"):format(after[i]), i)
end
print(after.n, debug.getinfo(copy).nups, dumped:find(unused)) --> 11	0	nil
