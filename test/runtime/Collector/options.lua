-- RUN: %check-output %s
-- What each option of collectgarbage returns.

print(collectgarbage(), collectgarbage("collect"), math.type(collectgarbage("count")))
print(collectgarbage("isrunning"), collectgarbage("stop"), collectgarbage("isrunning"))
print(collectgarbage("restart"), collectgarbage("isrunning"))
--> 0	0	float
--> true	0	false
--> 0	true

print(collectgarbage("setpause", 199), collectgarbage("setpause", 5000), collectgarbage("setpause"))
print(collectgarbage("setstepmul", 400), collectgarbage("step", 100000))
print(collectgarbage("incremental", 160), collectgarbage("incremental"))
print(collectgarbage("setpause", 200), collectgarbage("setstepmul", 100))
print(collectgarbage("step", 100000))
repeat until collectgarbage("step")
print(collectgarbage("generational"), collectgarbage("generational"))
--> 200	196	904
--> 100	false
--> generational	incremental
--> 160	400
--> true
--> incremental	generational

print(pcall(collectgarbage, "sweep"))
print(pcall(collectgarbage, "step", "far"))
--> false	bad argument #1 to 'collectgarbage' (invalid option 'sweep')
--> false	bad argument #2 to 'collectgarbage' (number expected, got string)
