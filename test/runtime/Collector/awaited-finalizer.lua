-- RUN: %check-output %s
-- A loop that makes garbage until a finalizer has run comes to an end.
-- On these, a stale word keeps the object alive:
-- UNSUPPORTED: target=arm-{{.*}}, target=riscv{{.*}}, target={{.*windows.*}}

local function wait()
  local finished = false
  local garbage = setmetatable({}, { __gc = function() finished = true end })
  repeat garbage = {} until finished
  finished, garbage = false, setmetatable({}, { __gc = function() finished = true end })
  repeat garbage = function() end until finished
  print("waited")
end
wait()
--> waited
