-- RUN: %check-output %s
-- RUN: %if !oracle %{ %target-luac %S/../../eval/Inputs/runner.lua -o %t.exe %}
-- RUN: %if !oracle %{ %emulator %t.exe %s | FileCheck %s %}
-- CHECK-COUNT-3: {{^}}0{{.}}true
-- A coroutine that is not running keeps alive only the locals in scope, whether
-- its frames are on a stack or have been moved off it.

if arg[9] then print(debug.getlocal) end
local dropped = setmetatable({}, { __mode = "k" })
local kept = setmetatable({}, { __mode = "k" })
local function make(into)
  local object = {}
  into[object] = true
  return object
end
-- Overwrites the dead stack, which would show through gaps in the last frames.
local function scrub(depth, ...)
  return depth > 0 and scrub(depth - 1, 0, 0, 0, 0, 0, 0, 0, 0) + 1 or 0
end
local function count(set)
  local n = 0
  for _ in pairs(set) do n = n + 1 end
  return n
end

local function body(pause)
  local own = make(kept)
  while true do
    local object = make(dropped)
    do local a, b, c, d, e, inner = 1, 2, 3, 4, 5, make(dropped) tostring(a) end
    object = nil
    scrub(20)
    pause()
  end
end

local sleepers = {}
local function check(number, pause)
  for _ = 1, number do sleepers[#sleepers + 1] = { coroutine.create(body), pause } end
  -- The second round makes new garbage in frames that were cleared before.
  for _ = 1, 2 do
    for _, each in ipairs(sleepers) do coroutine.resume(each[1], each[2]) end
    collectgarbage()
  end
  print(count(dropped), count(kept) == #sleepers)
end
check(1, coroutine.yield) --> 0	true
check(40, coroutine.yield) --> 0	true
check(1, error) --> 0	true
