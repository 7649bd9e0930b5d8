print("local function sum() local total = 0")
for i = 1, 300 do print(("local v%d = %d"):format(i, i)) end
for i = 1, 300 do print(("total = total + v%d"):format(i)) end
print("return total end print(load(string.dump(sum))())")
