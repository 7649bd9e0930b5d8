-- RUN: %check-output %s
-- One access meets records of many layouts, and fields come and go.

local function sum_x(records)
  local total = 0
  for _ = 1, 20 do
    for _, record in ipairs(records) do
      total = total + (record.x or 1000)
      record.visits = (record.visits or 0) + 1
    end
  end
  return total, records[1].visits, records[#records].visits
end
local removed, late, large = { x = 1, y = 2 }, {}, {}
removed.x = nil
late.y = 0
late.x = 5
for i = 1, 200 do large["f" .. i] = i end
large.x = 6
print(sum_x({
  { x = 1 }, { x = 2, y = 0 }, { y = 0, x = 3 }, { 0, x = 4.5 }, { y = 0 }, removed, late,
  large, { a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0, i = 0, x = 7 },
})) --> 40570.0	20	20

local function comes_and_goes(t)
  local seen = {}
  for i = 1, 6 do
    seen[i] = tostring(t.x) .. "/" .. t.y
    if i == 1 then t.x = nil
    elseif i == 2 then t.z = "other"
    elseif i == 3 then t.x = "back"
    elseif i == 4 then for k = 1, 100 do t["k" .. k] = k end
    else rawset(t, "x", false) end
  end
  return table.concat(seen, " ")
end
print(comes_and_goes({ x = 1, y = 2 })) --> 1/2 nil/2 nil/2 back/2 back/2 false/2

-- Records from one constructor do not share later changes.
local function make() return { x = 1, y = 2 } end
local a, b, c = make(), make(), make()
a.x, a.extra = 0.5, "a"
b.y, b.other = nil, "b"
print(a.x, a.y, a.other, b.x, b.y, b.extra, c.x, c.y, c.extra)
--> 0.5	2	nil	1	nil	nil	1	2	nil

-- A field that is only ever set later is absent until then.
local function optional(flag)
  local t = {}
  if flag then t.value = 1 end
  return next(t)
end
print(optional(true)) --> value	1
print(optional(false)) --> nil
