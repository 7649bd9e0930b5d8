-- RUN: %luac %s -o %t && %t | FileCheck %s
-- The children of pipes that the program forgets are waited for, even if the
-- heap is too large to collect often.

local kept = {}
for i = 1, 300000 do kept[i] = { i } end

local pipes, most = setmetatable({}, { __mode = "k" }), 0
for _ = 1, 150 do
  pipes[assert(io.popen("exit"))] = true
  local count = 0
  for _ in pairs(pipes) do count = count + 1 end
  most = math.max(most, count)
end
print(most < 80, #kept)
-- CHECK: true 300000

collectgarbage()
collectgarbage("stop")
for _ = 1, 80 do pipes[assert(io.popen("exit"))] = true end
local count = 0
for _ in pairs(pipes) do count = count + 1 end
print("stopped", count >= 80)
-- CHECK: stopped true
