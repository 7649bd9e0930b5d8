-- RUN: %check-output %s
-- Globals are the fields of _G, however they are read or written.

print(_G == _ENV, _G._G == _G, undefined) --> true	true	nil

total = 0
local function add_up(n)
  for i = 1, n do total = total + i end
end
add_up(4)
print(total, _G.total, _G["to" .. "tal"], rawget(_G, "total")) --> 10	10	10	10

local function set(name, value) _G[name] = value end
set("total", 0.5)
add_up(2)
print(total) --> 3.5
rawset(_G, "total", nil)
print(pcall(add_up, 1))
--> false	globals.lua:8: attempt to perform arithmetic on a nil value (global 'total')

only_here = "found"
local function search(wanted)
  for name, value in pairs(_G) do
    if value == wanted then return name end
  end
end
print(search("found")) --> only_here
only_here = nil
print((search("found"))) --> nil

local function early() return defined_later() end
print(pcall(early))
--> false	globals.lua:31: attempt to call a nil value (global 'defined_later')
function defined_later() return "defined" end
print(early()) --> defined

local globals = _G
_G = nil
still_works = 1
print(_G, globals.still_works) --> nil	1
