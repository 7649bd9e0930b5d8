-- RUN: %check-output %s
-- The collector's own variables keep no object alive. That depends on where its
-- mappings go, which an emulator decides for itself.
-- UNSUPPORTED: target={{.*linux.*}}

-- Each of these begins a new part of the heap.
local held
local before = collectgarbage("count")
for n = 1, 4 do held = { ("x"):rep(n << 22), held } end
held = nil
collectgarbage()
print(collectgarbage("count") < before + 1000)
--> true
