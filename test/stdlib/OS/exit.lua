-- RUN: %check-output %s --status=3 --arg=3
-- RUN: %check-output %s --status=0 --arg=true
-- RUN: %check-output %s --status=1 --arg=false
-- exit sets the status and flushes, but closes variables only if asked.

local guard <close> = setmetatable({}, { __close = function() print("closed") end })
io.write("flushed\n") --> flushed
os.exit(tonumber(arg[1]) or arg[1] == "true")
