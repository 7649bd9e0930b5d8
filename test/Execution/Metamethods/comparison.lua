-- RUN: %check-output %s
-- __eq, __lt and __le, whose results become booleans.

local log = {}
local function flush(...)
  print(table.concat(log, " "), ...)
  log = {}
end
local function value(x) return type(x) == "table" and x.n or x end
local function logged(event, compare)
  return function(a, b)
    log[#log + 1] = event .. tostring(value(a)) .. "," .. tostring(value(b))
    return compare(tonumber(value(a)), tonumber(value(b))) and 0 or nil
  end
end
local meta = {
  __eq = logged("eq", function(a, b) return a == b end),
  __lt = logged("lt", function(a, b) return a < b end),
  __le = logged("le", function(a, b) return a <= b end),
}
local function box(n) return setmetatable({ n = n }, meta) end
local one, two = box(1), box(2)

flush(one < two, one > two, one <= two, one >= two)
--> lt1,2 lt2,1 le1,2 le2,1	true	false	true	false
flush(one < 5, 5 < one, one >= 1.0, "3" > one)
--> lt1,5 lt5,1 le1.0,1 lt1,3	true	false	true	true
flush(one == box(1), one ~= two, { n = 1 } == one) --> eq1,1 eq1,2 eq1,1	true	true	true

-- __eq is only for two different tables, and has no say over keys.
flush(one == one, one == 1, one == nil, rawequal(one, box(1)), ({ [one] = 1 })[box(1)])
--> 	true	false	false	false	nil

-- With 5.3 compatibility, a <= b falls back on not (b < a).
meta.__le = nil
flush(one <= two, one >= two) --> lt2,1 lt1,2	true	false
meta.__lt, meta.__eq = nil, nil
print(one == box(1), pcall(function() return one <= two end))
--> false	false	comparison.lua:38: attempt to compare two table values
