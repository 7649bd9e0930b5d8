-- RUN: %check-output %s
-- char, rep, reverse, upper and lower, for short results and long ones.

print(string.char(76, 117, 97), #string.char(), #string.char(0, 255)) --> Lua	0	2
print(pcall(string.char, 65, 256)) --> false	bad argument #2 to 'string.char' (value out of range)
print(("ab"):rep(3), ("ab"):rep(3, ", "), (""):rep(3, "-"), ("ab"):rep(1, "-"))
--> ababab	ab, ab, ab	--	ab
print(#("ab"):rep(0), #("ab"):rep(-1, "-"), #(""):rep(1000000)) --> 0	0	0
print(("abc"):rep(13, "|")) --> abc|abc|abc|abc|abc|abc|abc|abc|abc|abc|abc|abc|abc
print(pcall(string.rep, "x", 1 << 31)) --> false	resulting string too large
print(pcall(string.rep, "abcd", 1 << 62)) --> false	resulting string too large
print(("@AZ[`az{"):upper(), ("@AZ[`az{"):lower(), ("\201\233"):upper():byte(1, 2))
--> @AZ[`AZ{	@az[`az{	201	233
print(("Long "):rep(9):upper():reverse()) -->  GNOL GNOL GNOL GNOL GNOL GNOL GNOL GNOL GNOL

-- However it was made, a string is the same key.
for _, length in ipairs { 1, 40, 41 } do
  local set = { [("A"):rep(length)] = length }
  print(set[("a"):rep(length):upper()], set[("A"):rep(99):sub(-length):reverse()])
end
--> 1	1
--> 40	40
--> 41	41
