-- RUN: %check-output %s
-- Each conversion takes only some modifiers.

local function fails(...) print(select(2, pcall(string.format, ...))) end
fails("%d") --> bad argument #2 to 'string.format' (no value)
fails("%d", 1.5) --> bad argument #2 to 'string.format' (number has no integer representation)
fails("%y", 1) --> invalid conversion '%y' to 'format'
fails("%5", 1) --> invalid conversion '%5' to 'format'
fails("%100d", 1) --> invalid conversion specification: '%100d'
fails("%.100f", 1) --> invalid conversion specification: '%.100f'
fails("%#d", 1) --> invalid conversion specification: '%#d'
fails("%+x", 1) --> invalid conversion specification: '%+x'
fails("%05s", "a") --> invalid conversion specification: '%05s'
fails("%.1c", 65) --> invalid conversion specification: '%.1c'
fails("%" .. ("0"):rep(21) .. "d", 1) --> invalid format (too long)
fails("%5s", "a\0") --> bad argument #2 to 'string.format' (string contains zeros)
fails("%5q", "a") --> specifier '%q' cannot have modifiers
fails("%q", {}) --> bad argument #2 to 'string.format' (value has no literal form)
