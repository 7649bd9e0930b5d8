-- RUN: %check-output %s
-- The program's own `pairs` and `rawget` may call anything.

local G = _G
local function call(t) print(t.f()) return next, {} end
G.pairs, rawget = call, call
for _ in pairs {f = function() return "pairs" end} do end
--> pairs
rawget({f = function() return "rawget" end}, "g")
--> rawget

utf8 = nil
local t = {utf8 = utf8}
print(not t.utf8)
--> true
