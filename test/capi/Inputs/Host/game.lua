local runs = 0
runs = runs + 1
function count() return runs end

SPEED = 1
function step(x) return math.floor(x * SPEED) end

function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end

function produce(x)
  return coroutine.yield(x * 2) + 1
end

GUARD = GUARD or setmetatable({}, {
  __close = function() print "closed slot" end, __gc = function() print "finalized" end})

function explode() error "boom" end

return count
