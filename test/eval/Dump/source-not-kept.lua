-- RUN: %luac %s -o %t
-- RUN: %t dump | FileCheck %s
-- RUN: not grep -q private_name %t
-- Indexing a value that only happens to be a string does not bring the source.

-- CHECK: false unable to dump a compiled function: the executable carries its source text only if
local private_name = arg[1]
print(pcall(private_name[arg[1]], function() end))
