-- RUN: %check-output %s
-- Only nil and false are false.

print(not nil, not false, not true) --> true	true	false
print(not 0, not 0.0, not "", not {}) --> false	false	false	false
