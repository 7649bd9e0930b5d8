-- RUN: %check-output %s
-- A coroutine that nothing refers to is collected with what its frames hold,
-- and its variables are not closed.

local seen = setmetatable({}, { __mode = "k" })
local finalized = 0
local metatable = {
  __gc = function() finalized = finalized + 1 end,
  __close = function() print("closed") end,
}
local function body()
  local held <close> = setmetatable({ coroutine.running() }, metatable)
  seen[held[1]] = true
  coroutine.yield()
end
for _ = 1, 500 do coroutine.wrap(body)() end
collectgarbage()
collectgarbage()
local left = 0
for _ in pairs(seen) do left = left + 1 end
print(left < 10, finalized > 490)
--> true	true

-- One that only a finalizer revives still has its frames.
local revived = {}
for n = 1, 40 do
  local co = coroutine.wrap(function()
    local own = { "own " .. n }
    coroutine.yield()
    return own[1] == "own " .. n
  end)
  co()
  setmetatable({}, { __gc = function() revived[#revived + 1] = co end })
end
for _ = 1, 3 do collectgarbage() end
for _, co in ipairs(revived) do assert(co()) end
print(#revived > 30)
--> true
