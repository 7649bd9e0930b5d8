-- RUN: %check-output %s
-- A message names the variable that held the offending value.

local function try(f, ...) print((select(2, pcall(f, ...)):gsub("^.-:%d+: ", ""))) end
local up, record = nil, { inner = {} }

try(function() local x return x.field end) --> attempt to index a nil value (local 'x')
try(function() up.field = 1 end) --> attempt to index a nil value (upvalue 'up')
try(function() return missing[1] end) --> attempt to index a nil value (global 'missing')
try(function() return record.inner.absent.deeper end)
--> attempt to index a nil value (field 'absent')
try(function() return record[1].x end)
--> attempt to index a nil value (field 'integer index')
try(function(key) return record[key].x end, "computed")
--> attempt to index a nil value (field '?')
try(function() return record["not a name"].x end)
--> attempt to index a nil value (field 'not a name')
try(function() return (up).x end) --> attempt to index a nil value (upvalue 'up')
try(function() return (function() end)().x end) --> attempt to index a nil value
try(function(x) x:method() end, 5) --> attempt to index a number value (local 'x')

try(function(f) f() end, "text") --> attempt to call a string value (local 'f')
try(function() up() end) --> attempt to call a nil value (upvalue 'up')
try(function() return missing() end) --> attempt to call a nil value (global 'missing')
try(function() record.inner.run() end) --> attempt to call a nil value (field 'run')
try(function() record:run() end) --> attempt to call a nil value (method 'run')
try(function() ("text")() end) --> attempt to call a string value (constant 'text')

try(function(a, b) return a + b end, 1, nil)
--> attempt to perform arithmetic on a nil value (local 'b')
try(function(a, b) return a * b end, {}, true)
--> attempt to perform arithmetic on a table value (local 'a')
try(function() return -record end)
--> attempt to perform arithmetic on a table value (upvalue 'record')
try(function() return 2 ^ record.absent end)
--> attempt to perform arithmetic on a nil value (field 'absent')
try(function() return missing & 1 end)
--> attempt to perform bitwise operation on a nil value (global 'missing')
try(function(x) return x | 1 end, 0.5)
--> number (local 'x') has no integer representation
try(function() return #up end) --> attempt to get length of a nil value (upvalue 'up')
try(function() return "a" .. record.inner .. "b" end)
--> attempt to concatenate a table value (field 'inner')
try(function() return up < missing end) --> attempt to compare two nil values

-- A copy goes by its own name, and the result of `or` by none.
try(function() local copy = up return copy.x end)
--> attempt to index a nil value (local 'copy')
try(function() return (up or missing).x end) --> attempt to index a nil value
try(function() local _ENV = {} return absent.x end)
--> attempt to index a nil value (global 'absent')
