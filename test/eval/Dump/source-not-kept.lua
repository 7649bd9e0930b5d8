-- RUN: %luac %s -o %t
-- RUN: echo "return string['du' .. 'mp'](...)" > %t.lua
-- RUN: %t %t.lua | FileCheck %s
-- CHECK: false {{.*}}unable to dump a compiled function: the executable does not carry

print(pcall(loadfile((...)), function() end))
