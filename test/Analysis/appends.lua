-- RUN: %luac -dump-types %s | FileCheck %s

-- CHECK-LABEL: function @private
-- CHECK: concat {{.*}} in_place
local function private(n)
  local s = ""
  for i = 1, n do s = s .. i end
  return s
end

-- CHECK-LABEL: function @shared
-- CHECK-NOT: in_place
local function shared(n)
  local s = ""
  for i = 1, n do s = s .. i; print(s) end
end

print(private(#arg), shared(#arg))
