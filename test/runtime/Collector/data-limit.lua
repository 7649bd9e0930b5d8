-- UNSUPPORTED: sanitizers
-- RUN: %luac %s -o %t
-- RUN: sh -c 'ulimit -d 400000 && exec "$0"' %t | FileCheck %s
-- RUN: sh -c 'ulimit -v 400000 && exec "$0"' %t | FileCheck %s
-- Under a cap on mappings, the stacks leave most of it to the heap.

local sleepers = {}
for i = 1, 30 do
  sleepers[i] = coroutine.wrap(function() coroutine.yield() return i end)
  sleepers[i]()
end

local blocks = {}
for i = 1, 150 do blocks[i] = ("x"):rep(1 << 20) end
print(#blocks, sleepers[30]())
-- CHECK: 150 30

local function recurse() return 1 + recurse() end
print(pcall(recurse))
-- CHECK: false {{.*}}stack overflow
