-- RUN: %check-output %s
-- How a run-time error names the value at fault.

local function name(f)
  print(select(2, pcall(f)):match("%((.*)%)$") or "nothing")
end
local t, up = { _ENV = {} }, nil
local key <const> = "k"
local none <const> = nil

name(function() local x; x() end) --> local 'x'
name(function() local x; (x)() end) --> local 'x'
name(function() up() end) --> upvalue 'up'
name(function() missing() end) --> global 'missing'
name(function() _ENV.missing() end) --> global 'missing'
name(function() t._ENV.x() end) --> global 'x'
name(function() t.x() end) --> field 'x'
name(function() t:m() end) --> method 'm'
name(function() t[key]() end) --> field 'k'
name(function() t[255]() end) --> field 'integer index'
name(function() t[256]() end) --> field '?'
name(function() local k = "k"; t[k]() end) --> field '?'
name(function() t.a_key_that_is_much_longer_than_forty_bytes_in_all() end)
--> field 'a_key_that_is_much_longer_than_forty_bytes_in_all'
name(function() ("text")() end) --> constant 'text'
name(function() key() end) --> constant 'k'
name(function() none() end) --> nothing
name(function() (up or missing)() end) --> nothing
name(function() (true and missing)() end) --> global 'missing'
name(function() type(t)() end) --> nothing
name(function() local _ENV; return x end) --> local '_ENV'
