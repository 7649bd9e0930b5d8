-- RUN: %check-output %s
-- Arithmetic reads a string as the numeral that it spells. Bitwise operators do not.

print("10" + 1, "10" + 1.0, "1.0" + 1, "3" * "4", "1e1" - 0, -"2", "7" // "2", "2" ^ 2)
--> 11	11.0	2.0	12	10.0	-2	3	4.0

local function number(text) return text + 0 end
print(number("  12  "), number("\t-0x10\n"), number("+.5"), number("0x1p4"), number("5."))
--> 12	-16	0.5	16.0	5.0
print(number("9223372036854775807"), number("9223372036854775808"))
--> 9223372036854775807	9.2233720368548e+18
print(number("0xFFFFFFFFFFFFFFFF"), number("-9223372036854775808"))
--> -1	-9223372036854775808

for _, text in ipairs({ "", "abc", "1 2", "0x", "1e", "inf", "nan", "1\0" }) do
  assert(not pcall(number, text), text)
end
print(pcall(number, "abc"))
--> false	string-coercion.lua:7: attempt to add a 'string' with a 'number'
print(pcall(function() return {} + "1" end))
--> false	string-coercion.lua:20: attempt to add a 'table' with a 'string'
print(pcall(function() return "1" + nil end))
--> false	string-coercion.lua:22: attempt to add a 'string' with a 'nil'
print(pcall(function() return "1.5" | 0 end))
--> false	string-coercion.lua:24: attempt to perform bitwise operation on a string value (constant '1.5')
print(pcall(function() return "a" | 0 end))
--> false	string-coercion.lua:26: attempt to perform bitwise operation on a string value (constant 'a')

local function sum(list)
  local total = 0
  for i = 1, #list do total = total + list[i] end
  return total
end
print(sum({ "1", 2, "3" }), sum({ "1", 2, "3.0" })) --> 6	6.0

local t = { [1] = "number", ["1"] = "string" }
print(t["1" + 0], t[1 .. ""]) --> number	string
