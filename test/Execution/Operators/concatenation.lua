-- RUN: %check-output %s
-- .. joins strings and numbers.

print("a" .. "b" .. "c", 1 .. 2, 1.0 .. "", -0.0 .. "|" .. 1e15 .. "|" .. 1e100)
--> abc	12	1.0	-0.0|1e+15|1e+100
print(1 + 2 .. 3 * 4, "x" .. 2 ^ 2, math.mininteger .. "", type(1 .. 2))
--> 312	x4.0	-9223372036854775808	string
print(#("a\0" .. "\0b"), "" .. "" == "", "" .. 1 == "1", 1 .. "" == 1)
--> 4	true	true	false

local function join(a, b, c) return a .. b .. c end
print(join(1, 2.5, "x"), join("", "", 0), join(0.1, "/", 1 / 3))
--> 12.5x	0	0.1/0.33333333333333
print(pcall(join, nil, "b", "c"))
--> false	concatenation.lua:11: attempt to concatenate a nil value (local 'a')
print(pcall(join, "a", {}, "c"))
--> false	concatenation.lua:11: attempt to concatenate a table value (local 'b')
print(pcall(join, "a", "b", true))
--> false	concatenation.lua:11: attempt to concatenate a boolean value (local 'c')
print(pcall(join, {}, nil, false))
--> false	concatenation.lua:11: attempt to concatenate a nil value (local 'b')

-- Appending to a string changes no other string that shares its start.
local function prefixes(count)
  local text, saved = "", {}
  for i = 1, count do
    text = text .. i % 10
    saved[i] = text
  end
  return saved
end
local saved = prefixes(300)
local left, right = saved[299] .. "L", saved[299] .. "R"
print(saved[3], #saved[300], saved[300]:sub(-2), left:sub(-2), right:sub(-2))
--> 123	300	90	9L	9R
print(({ [saved[300]] = "found" })[("1234567890"):rep(30)]) --> found

local function double(text, times)
  for _ = 1, times do text = text .. text end
  return text
end
print(#double("ab", 16), double(7, 2), math.type(double(7, 0))) --> 131072	7777	integer
