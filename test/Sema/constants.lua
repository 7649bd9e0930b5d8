-- RUN: %luac -ast-dump %s | FileCheck %s
-- A <const> is a compile-time constant exactly when it is one in lua5.4.

local a <const> = nil               -- CHECK: 'a' const = nil{{$}}
local b <const> = not 1             -- CHECK: 'b' const = false{{$}}
local c <const> = ("s")             -- CHECK: 'c' const = "s"{{$}}
local d <const> = -7 // 2           -- CHECK: 'd' const = -4{{$}}
local e <const> = -7 % 2            -- CHECK: 'e' const = 1{{$}}
local f <const> = 5.5 % -2          -- CHECK: 'f' const = -0.5{{$}}
local g <const> = 2 ^ 10            -- CHECK: 'g' const = 1024.0{{$}}
local h <const> = ~0 >> 63.0        -- CHECK: 'h' const = 1{{$}}
local i <const> = 1 << 64           -- CHECK: 'i' const = 0{{$}}
local j <const> = (1 << 63) // -1   -- CHECK: 'j' const = -9223372036854775808{{$}}
local k <const> = d * e             -- CHECK: 'k' const = -4{{$}}
local l <const> = true and 3        -- CHECK: 'l' const = 3{{$}}
local m <const> = 1 // 0            -- CHECK: 'm' const{{$}}
local n <const> = 1 / 0             -- CHECK: 'n' const{{$}}
local o <const> = -0.0              -- CHECK: 'o' const{{$}}
local p <const> = 1.5 | 1           -- CHECK: 'p' const{{$}}
local q <const> = "1" + 1           -- CHECK: 'q' const{{$}}
local r <const> = "a" .. "b"        -- CHECK: 'r' const{{$}}
local s <const> = 1 < 2             -- CHECK: 's' const{{$}}
local t <const> = false and 3       -- CHECK: 't' const{{$}}

-- Only the last variable can be one, and only if the counts agree.
local first <const>, last <const> = 1, 2
-- CHECK: 'first' const captured{{$}}
-- CHECK: 'last' const = 2{{$}}
local extra <const> = 1, 2
-- CHECK: 'extra' const{{$}}

return function() return last, first end
-- CHECK: FunctionDecl {{.*}} upvalues: first{{$}}
-- CHECK: 'last' constant
