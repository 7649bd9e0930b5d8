-- RUN: %check-output %s
-- pack and unpack keep nils.

local packed = table.pack(1, nil, 3, nil, nil, 6)
print(packed.n, table.pack().n, table.unpack(packed, 1, packed.n)) --> 6	0	1	nil	3	nil	nil	6
print(table.unpack({ 1, 2, 3 }, 2)) --> 2	3
print(table.unpack({ [0] = "zero", "one" }, -1, 2)) --> nil	zero	one	nil
print(select("#", table.unpack({}, 2, 1)), select("#", table.unpack({}, 1, 100000))) --> 0	100000
print(table.unpack({ [math.maxinteger] = "last" }, math.maxinteger, math.maxinteger)) --> last
print(pcall(table.unpack, {}, 1, 1e7)) --> false	too many results to unpack
print(pcall(table.unpack, {}, math.mininteger, math.maxinteger))
--> false	too many results to unpack
