-- RUN: %luac %s -o %t
-- RUN: sh -c 'ulimit -n 64; exec "$0" "$1"' %t %s | FileCheck %s
-- Files that were never closed give their descriptors back.

local opened = 0
for _ = 1, 500 do
  if io.open(arg[1]) then opened = opened + 1 end
end
print(opened) -- CHECK: {{^}}500
