-- RUN: %check-output %s
-- A local is visible from the end of its declaration to the end of its block.

x = "global"
do
  local x = x .. " copy"
  local function get() return x end
  local x = 2
  do
    local x, y = x * 2, x
    print(x, y) --> 4	2
  end
  print(x, get()) --> 2	global copy
end
print(x) --> global

local function recursive(n) return n == 0 and "itself" or recursive(n - 1) end
local plain = function() return plain end
print(recursive(3), plain()) --> itself	nil

local function same_names(a, a, _, _) return a, _ end
print(same_names(1, 2, 3, 4)) --> 2	4

-- A function statement assigns to whatever its name means.
local declared
function declared() return "local" end
local nested = { inner = {} }
function nested.inner.field() return "field" end
function nested.inner:method() return self == nested.inner end
print(declared(), _G.declared, nested.inner.field(), nested.inner:method())
--> local	nil	field	true
