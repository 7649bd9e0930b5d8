-- RUN: %check-output %s
-- error throws any value, and adds a position to strings only.

local function throw(...) error(...) end
print(pcall(throw, "text")) --> false	values.lua:4: text
print(pcall(throw, "text", 0)) --> false	text
print(pcall(throw, 42)) --> false	42
print(pcall(throw, false)) --> false	false
print(pcall(throw)) --> false	nil
print(pcall(error, "from the library")) --> false	from the library

local object = { code = 7 }
print(select(2, pcall(throw, object)) == object) --> true

local function rethrow()
  local _, message = pcall(throw, "inner")
  error(message)
end
print(pcall(rethrow)) --> false	values.lua:17: values.lua:4: inner

local function check(...) return assert(...) end
print(check(1, "unused", nil, 4)) --> 1	unused	nil	4
print(pcall(check, false, "custom")) --> false	values.lua:21: custom
print(pcall(check, nil)) --> false	values.lua:21: assertion failed!
print(select(2, pcall(check, nil, object)) == object) --> true

print(pcall(pcall, throw, "nested", 0)) --> true	false	nested
print(pcall(function() end)) --> true
print(pcall(nil)) --> false	attempt to call a nil value
