-- RUN: %check-output %s
-- An inlined function or library function stops being the callee.

local probe = require "Inputs.probe"
local rounds, see, try = probe.rounds, probe.see, probe.try

local function double(n) return 2 * n end
local function square(n) return n * n end
local function negate(n) return -n end
local callable = setmetatable({}, {__call = function(_, n) return "called " .. n end})

local x = {v = double}
for _ in rounds(x, negate, tostring, callable, 1) do try(function() return (x.v(5)) end) end
--> 10 | -5 | 5 | called 5 | error | 10

-- Two are expected.
local x = {v = arg[1] and double or square}
for _ in rounds(x, double, negate, callable) do see((x.v(5))) end
--> 25 | 10 | -5 | called 5 | 25

-- The callee is proved, unless it is nil.
local function triple(n) return 3 * n end
local x = {v = true}
for _ in rounds(x, false) do
  try(function()
    local f
    if x.v then f = triple end
    return (f(5))
  end)
end
--> 15 | error | 15

-- The number has the same bits as the function.
local x = {v = math.floor}
local address = tonumber(("%p"):format(math.floor):match("%x+$"), 16)
for _ in rounds(x, math.ceil, negate, callable, address) do
  try(function() return (x.v(2.5)) end)
end
--> 2 | 3 | -2.5 | called 2.5 | error | 2

-- The last argument gives other than one value.
local function spread(list) return table.unpack(list) end
local x = {v = {1}}
for _ in rounds(x, {1, 9}, {}) do see(math.max(3, spread(x.v))) end
--> 3 | 9 | 3 | 3
