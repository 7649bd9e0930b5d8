-- RUN: %check-output %s
-- A string built up in a loop may grow in place, which no copy of it may show.
local piece = ("x"):rep(50)

local function build(n)
  local s = ""
  for i = 1, n do s = s .. i .. "," end
  return s
end
local first = build(200)
print(#first, first:sub(-8))
--> 692	199,200,

local function extend(s)
  for _ = 1, 3 do s = s .. "!" end
  return s
end
print(#extend(first), #first)
--> 695	692

local function snapshots()
  local s, seen, copy = "", {}, nil
  for i = 1, 20 do
    s = s .. piece
    if i % 5 == 0 then seen[s] = i end
    if i == 12 then copy = s end
  end
  return #s, #copy, seen[piece:rep(10)], seen[piece:rep(20)]
end
print(snapshots())
--> 1000	600	10	20

local function doubled()
  local s = "ab"
  for _ = 1, 9 do s = s .. "-" .. s end
  return #s, select(2, s:gsub("ab", ""))
end
print(doubled())
--> 1535	512

local kept
local thief = setmetatable({}, {__concat = function(a) kept = a return a end})
local function stolen()
  local s = ""
  for i = 1, 20 do s = s .. (i == 10 and thief or piece) end
  return #s, #kept
end
print(stolen())
--> 950	450

local donor = setmetatable({}, {__concat = function() return first end})
local function donated()
  local s = ""
  for i = 1, 4 do s = s .. (i == 2 and donor or "?") end
  return #s, #first
end
print(donated())
--> 694	692
