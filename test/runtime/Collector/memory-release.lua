-- UNSUPPORTED: sanitizers
-- RUN: %luac %s -o %t && %t | FileCheck %s
-- After a peak, memory goes back to the system and stays there.

local function resident()
  local file <close> = assert(io.open("/proc/self/status"))
  return tonumber(file:read("a"):match("VmRSS:%s*(%d+)"))
end

local function fill()
  local rows = {}
  for i = 1, 1000 do
    rows[i] = {}
    for j = 1, 100 do rows[i][j] = ("x"):rep(1000) .. j end
  end
  local peak = resident()
  -- A stale pointer to the list must not keep its contents.
  for i = 1, #rows do rows[i] = nil end
  return peak
end

local function churn(megabytes)
  for i = 1, megabytes * 1000 do latest = ("y"):rep(500) .. i end
end

local peak = fill()
collectgarbage()
print("asked", resident() < peak / 2)
-- CHECK: asked true
churn(300)
print("stays", resident() < peak / 2)
-- CHECK: stays true

peak = fill()
churn(1500)
print("unasked", resident() < peak / 2)
-- CHECK: unasked true

local function descend(depth)
  if depth == 0 then return resident() end
  return math.max(descend(depth - 1), depth // 1000)
end
peak = descend(1500000)
collectgarbage()
print("stack", resident() < peak / 2)
-- CHECK: stack true
