-- RUN: %check-output %s
-- Other functions may be named `load`.

local function loader(text) return #text end
print(loader("return 1")) --> 8
local function with(load) return load("return 2") end
print(with(string.upper), with(loader)) --> RETURN 2	8
do
  local function load(text, name) return name .. ": " .. text end
  for _ = 1, 2 do print(load("return 3", "name")) end
  --> name: return 3
  --> name: return 3
end
print(load("return 4")()) --> 4
