-- Compiled and loaded code read a variable at the same moment.
-- RUN: %check-output %s

local function compiled()
  local x = 1
  local function bump() x = x + 10 return 0 end
  local t, other = {}, {}
  local function store()
    t[true and "k"] = (function() t = other return 1 end)()
  end
  store()
  return x + bump(), (true and x) + bump(), (true and true and x) + bump(),
    (x and x) + bump(), other.k
end
print(compiled()) --> 11	21	31	31	1

local text = {[[
  local x = 1
  local function bump() x = x + 10 return 0 end
  local t, other = {}, {}
  local function store()
    t[true and "k"] = (function() t = other return 1 end)()
  end
  store()
  return x + bump(), (true and x) + bump(), (true and true and x) + bump(),
    (x and x) + bump(), other.k
]]}
print(load(table.concat(text))()) --> 11	21	31	31	1
