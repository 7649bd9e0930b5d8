-- RUN: %check-output --gc-stress=1000 %s
-- One site meets more shapes than its own cache and the shared one hold.

local function read(object) return object.value end
local function write(object, value) object.value = value end
local function ask(object) return object:get() end

local count, objects = 5000, {}
for i = 1, count do
  local class = { get = i % 2 == 0 and read or function() return i end }
  class.__index = class
  local object = i % 3 == 0 and { a = 0, b = 0 } or i % 3 == 1 and { b = 0 } or {}
  if i % 5 == 0 then object["pad" .. i % 7] = true end
  if i % 4 == 0 then class.value = i else object.value = i end
  objects[i] = setmetatable(object, class)
end

local function mismatches(expected)
  local wrong = 0
  for i, object in ipairs(objects) do
    if read(object) ~= expected(i) then wrong = wrong + 1 end
    if ask(object) ~= (i % 2 == 1 and i or expected(i)) then wrong = wrong + 1 end
  end
  return wrong
end
print(mismatches(function(i) return i end), mismatches(function(i) return i end)) --> 0	0
for i, object in ipairs(objects) do write(object, -i) end
print(mismatches(function(i) return -i end)) --> 0
for _, object in ipairs(objects) do write(object, nil) end
print(mismatches(function(i) return i % 4 == 0 and i or nil end)) --> 0
print(read(objects[4]), read(objects[5]), ask(objects[5]), ask(objects[count]))
--> 4	nil	5	5000
