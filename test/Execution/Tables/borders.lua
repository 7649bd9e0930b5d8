-- RUN: %check-output %s
-- # gives a border: the length of a sequence, however it was built.

print(#{}, #{ nil }, #{ 1, 2, 3 }, #{ 1, 2, nil }, #{ n = 1, [0] = 0 }, #"a\0c")
--> 0	0	3	2	0	3
print(#{ [1] = 1, [2] = 2, [3] = 3 }, #{ 1, 2, [3] = 3, [4] = 4 }, #{ false, false })
--> 3	4	2

local function fill(first, last, step)
  local t = {}
  for i = first, last, step do t[i] = i end
  return t
end
print(#fill(1, 1000, 1), #fill(1000, 1, -1), #fill(-5, 5, 1), #fill(1.0, 8, 1))
--> 1000	1000	5	8

local gaps = fill(2, 100, 2)
for i = 99, 1, -2 do gaps[i] = i end
print(#gaps) --> 100

local function as_stack()
  local stack, lengths = {}, {}
  for round = 1, 4 do
    for _ = 1, 40 do stack[#stack + 1] = round end
    for _ = 1, 30 do stack[#stack] = nil end
    lengths[round] = #stack
  end
  return table.concat(lengths, " ")
end
print(as_stack()) --> 10 20 30 40

local function is_border(t)
  local n = #t
  return (n == 0 or t[n] ~= nil) and t[n + 1] == nil
end
local function holes_keep_a_border()
  local t = fill(1, 64, 1)
  for i = 1, 500 do
    t[i * 37 % 70 + 1] = i % 3 == 0 and i or nil
    if not is_border(t) then return false end
  end
  return true
end
print(holes_keep_a_border()) --> true

-- Programs rely on lua5.4's choice when a constructor's last item is not nil.
local function packed(...) return #{ ... } end
print(#{ 1, nil, 3 }, #{ nil, nil, 3 }, packed(nil, 2), packed(1, nil, nil, 4))
--> 3	3	2	4
