-- RUN: %luac %s -o %t
-- RUN: sh -c 'ulimit -n 64 && exec "$0" "$1"' %t %s | FileCheck %s
-- Files that the program forgets are closed before descriptors run out.

local path = ...
for _ = 1, 1000 do assert(assert(io.open(path)):read(1)) end
for _ = 1, 1000 do assert(io.lines(path)()) end
for _ = 1, 200 do assert(io.tmpfile()) end
for _ = 1, 200 do assert(io.open(path) and loadfile(path)) end
print("opened all")
-- CHECK: opened all
