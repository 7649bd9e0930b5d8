-- RUN: %check-output %s --arg=one --arg= "--arg=two words"
-- The command line arrives as ... and as arg.

print(select("#", ...), ...) --> 3	one		two words
print(#arg, arg[1], arg[2] == "", arg[3], type(arg[0])) --> 3	one	true	two words	string
