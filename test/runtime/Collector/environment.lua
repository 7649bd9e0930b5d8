-- RUN: %target-luac %s -o %t.exe
-- RUN: env GC_DONT_GC=1 GC_PRINT_STATS=1 GC_PRINT_ADDRESS_MAP=1 \
-- RUN:   GC_ENABLE_INCREMENTAL=1 GC_MAXIMUM_HEAP_SIZE=1M \
-- RUN:   %emulator %t.exe 2>&1 | FileCheck %s --implicit-check-not={{.}}
-- libgc's own variables do nothing, and the program still sees them.

local weak = setmetatable({}, { __mode = "k" })
for _ = 1, 100 do weak[{}] = true end
collectgarbage()
local left = 0
for _ in pairs(weak) do left = left + 1 end
print(left < 50, #("x"):rep(5000000), os.getenv("GC_DONT_GC"), os.getenv("GC_NPROCS"))
-- CHECK: true 5000000 1 nil
