-- RUN: %check-output %s --gc-stress=50000
-- Runaway recursion is an error that can be caught, again and again.

local function overflows(f, ...)
  local ok, message = pcall(f, ...)
  return not ok and message:find("stack overflow", 1, true) ~= nil
end

local function plain(n) return 1 + plain(n + 1) end
print(overflows(plain, 1), overflows(plain, 1.5)) --> true	true

-- The result is unused and nothing is computed, yet the calls must be made.
local function idle() idle() end
print(overflows(idle)) --> true

function ping(...) return (pong(...)) end
function pong(...) return (ping(...)) end
print(overflows(ping, 1, 2, 3, 4, 5, 6, 7, 8)) --> true

local endless = setmetatable({}, {
  __index = function(t, key) return t[key] end,
  __add = function(a, b) return a + b end,
  __tostring = function(t) return tostring(t) end,
})
print(overflows(function() return endless.x end), overflows(function() return endless + 1 end))
--> true	true
print(overflows(tostring, endless)) --> true

-- The handler has room to run.
print(xpcall(plain, function() return ("handled"):upper() end, 1)) --> false	HANDLED

local function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end
print(depth(100000)) --> 100000
