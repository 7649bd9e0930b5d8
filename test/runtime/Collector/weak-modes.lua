-- RUN: %check-output %s
-- Which entries each mode lets go. A few may stay for a stale pointer's sake.

local kept = {}
local function survivors(mode)
  local t = setmetatable({}, { __mode = mode })
  local function fill()
    for n = 1, 100 do
      t[n], t[{ "key" }], t["name" .. n] = { "element" }, n, { "field" }
      t["text" .. n] = ("long"):rep(20) .. n
    end
    t[kept], t[true], t[0.5] = kept, print, 1.5
  end
  fill()
  collectgarbage()
  local counts = { element = 0, key = 0, field = 0 }
  for key, value in pairs(t) do
    local kind = type(key) == "table" and key[1] or type(value) == "table" and value[1]
    if kind then counts[kind] = counts[kind] + 1 end
  end
  assert(t[kept] == kept and t[true] == print and t[0.5] == 1.5)
  for n = 1, 100 do assert(t["text" .. n] == ("long"):rep(20) .. n) end
  local function verdict(count) return count == 100 and "all" or count < 5 and "gone" end
  print(mode, verdict(counts.element), verdict(counts.key), verdict(counts.field))
end

for _, mode in ipairs({ "k", "v", "kv", "other", true }) do survivors(mode) end
--> k	all	gone	all
--> v	gone	all	gone
--> kv	gone	gone	gone
--> other	all	all	all
--> true	all	all	all
