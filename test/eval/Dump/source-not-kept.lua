-- RUN: %luac -v %s -o %t 2>&1 | not grep "carries source text"
-- RUN: %t dump | FileCheck %s
-- Indexing a value that only happens to be a string does not bring the source.

-- CHECK: false unable to dump a compiled function: the executable carries its source text only if
print(pcall(arg[1][arg[1]], function() end))
