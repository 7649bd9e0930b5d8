-- RUN: %check-output %s
-- read('n') takes as much as could begin a numeral.

for _, text in ipairs { " \n12 ", "-.5e+1x", "0x1p4z", "0xAg", "1.2.3", "1e+", "0x", "e1", "+ 1" } do
  local file <close> = io.tmpfile()
  file:write(text):seek("set")
  print(file:read("n"), "[" .. file:read("a") .. "]")
end
--> 12	[ ]
--> -5.0	[x]
--> 16.0	[z]
--> 10	[g]
--> 1.2	[.3]
--> nil	[]
--> nil	[]
--> nil	[e1]
--> nil	[ 1]
for length = 200, 201 do
  local file <close> = io.tmpfile()
  file:write(("1"):rep(length)):seek("set")
  print(file:read("n"), #file:read("a"))
end
--> 1.1111111111111e+199	0
--> nil	1
