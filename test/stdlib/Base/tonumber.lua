-- RUN: %check-output %s
-- tonumber reads numerals, or integers in a given base.

print(tonumber(" 0x10 "), tonumber("1e2"), tonumber(5), tonumber("1\0"), tonumber({}))
--> 16	100.0	5	nil	nil
print(tonumber("z", 36), tonumber(" -Ff\n", 16), tonumber("+101", 2)) --> 35	-255	5
print(tonumber("8", 8), tonumber("", 10), tonumber("-", 10), tonumber("1 2", 10))
--> nil	nil	nil	nil
print(tonumber("1.0", 10), tonumber("0x1", 16), tonumber("1\0", 10), tonumber("_", 36))
--> nil	nil	nil	nil
print(tonumber("fffffffffffffffff", 16)) --> -1
print(pcall(tonumber, 1, 10)) --> false	bad argument #1 to 'tonumber' (string expected, got number)
print(pcall(tonumber, "1", 37)) --> false	bad argument #2 to 'tonumber' (base out of range)
