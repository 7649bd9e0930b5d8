-- RUN: %check-output %s
-- UNSUPPORTED: target={{.*windows.*}}
-- Ctrl-C is an error, even in a loop that calls nothing.

local sender
local succeeded, message = pcall(function()
  local _ <close> = setmetatable({}, { __close = function() print("closed") end })
  sender = io.popen("sleep 0.2; kill -INT $PPID")
  while true do end
end) --> closed
print(succeeded, message:match "interrupted!$") --> false	interrupted!
sender:close()
