-- RUN: %luac -Rpass -c %s -o %t.o 2>&1 | FileCheck %s --check-prefix=DONE --implicit-check-not=-missed
-- RUN: %luac -Rpass-missed -c %s -o %t.o 2>&1 | FileCheck %s --check-prefix=MISSED --implicit-check-not=Rpass=
-- RUN: %luac '-Rpass=^loop' -c %s -o %t.o 2>&1 | FileCheck %s --check-prefix=LOOP --implicit-check-not=remark:
-- RUN: %luac -Rpass -Rpass-missed -O0 -c %s -o %t.o 2>&1 | count 0
-- RUN: not %luac '-Rpass=(' -c %s -o %t.o 2>&1 | FileCheck %s --check-prefix=BAD
-- BAD: error: bad pattern in '-Rpass=(':

-- DONE: remarks.lua:[[@LINE+3]]:31: remark: field 'x' is in a fixed slot [-Rpass=field]
-- DONE-NEXT: | local function
-- DONE-NEXT: | ^~~
local function half(p) return p.x / 2 end
local function first(...) return (...) end

local sum, cells = 0, { 1, 2, 3 }
-- DONE: remarks.lua:[[@LINE+2]]:1: remark: this loop counts in a machine integer
-- LOOP: remarks.lua:[[@LINE+1]]:1: remark: this loop counts in a machine integer
for i = 1, 3 do
  -- DONE: remarks.lua:[[@LINE+2]]:15: remark: local 'half' is inlined [-Rpass=inline]
  -- MISSED: remarks.lua:[[@LINE+1]]:9: remark: '+' has to test whether local 'sum' is an integer or a float; keep it to one kind
  sum = sum + half { x = i }
  -- DONE: remarks.lua:[[@LINE+2]]:3: remark: local 'cells' is used as an array
  -- DONE: remarks.lua:[[@LINE+1]]:14: remark: field 'floor' is compiled in place
  cells[i] = math.floor(sum)
  -- MISSED: remarks.lua:[[@LINE+1]]:3: remark: the key may be a float, which has to be converted; compute it with //
  cells[i / 2] = i
  -- MISSED: remarks.lua:[[@LINE+1]]:3: remark: local 'first' is not inlined, because it takes '...'
  first(i, ...)
  -- MISSED: remarks.lua:[[@LINE+1]]:9: remark: '*' calls the runtime, because {{.*}} may be a string; convert it once, with tonumber
  print(arg[1] * 2)
end

-- MISSED: remarks.lua:[[@LINE+1]]:1: remark: this loop calls its iterator at each step
for line in io.lines() do
  -- MISSED: remarks.lua:[[@LINE+1]]:3: remark: this lets code that the compiler cannot see change globals
  load(line)
end
