-- RUN: %check-output %s
-- Strings are ordered by their bytes, and never converted for a comparison.

print("a" < "b", "a" < "B", "" < "a", "ab" < "abc", "10" < "9", "a" <= "a")
--> true	false	true	true	true	true

local function order(a, b) return a < b, a <= b, a == b, a > b end
print(order("apple", "apply")) --> true	true	false	false
print(order("a\0b", "a\0c")) --> true	true	false	false
print(order("a\0", "a")) --> false	false	false	true
print(order("\200", "z")) --> false	false	false	true
print(order(("x"):rep(100), ("xx"):rep(50))) --> false	true	true	false
print(order(("x"):rep(100) .. "b", ("x"):rep(100) .. "a")) --> false	false	false	true

print(pcall(order, "1", 2))
--> false	compare-strings.lua:7: attempt to compare string with number
print(pcall(order, 1, nil))
--> false	compare-strings.lua:7: attempt to compare number with nil
print(pcall(order, {}, {}))
--> false	compare-strings.lua:7: attempt to compare two table values
print(pcall(order, true, false))
--> false	compare-strings.lua:7: attempt to compare two boolean values
print(pcall(order, print, {}))
--> false	compare-strings.lua:7: attempt to compare function with table
print(pcall(function(a) return a >= "x" end, 1))
--> false	compare-strings.lua:25: attempt to compare string with number
