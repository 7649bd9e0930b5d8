-- RUN: %check-output %s
-- select counts from either end.

local select = ({ select })[1]
print(select("#"), select("#", nil, nil), select("#any", 1)) --> 0	2	1
print(select(2, "a", "b", "c", "d", "e", "f")) --> b	c	d	e	f
print(select(-2, "a", "b", "c")) --> b	c
print(select("2", "a", "b")) --> b
print(select("#", select(math.maxinteger, "a"))) --> 0
print(pcall(select, 0, "a")) --> false	bad argument #1 to 'select' (index out of range)
print(pcall(select, -2, "a")) --> false	bad argument #1 to 'select' (index out of range)
print(pcall(select, math.mininteger, "a"))
--> false	bad argument #1 to 'select' (index out of range)
