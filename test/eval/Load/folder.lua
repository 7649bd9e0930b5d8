-- RUN: %check-output %s
-- UNSUPPORTED: target={{.*windows.*}}
-- A folder can be opened, but not read.

print(loadfile(".")) --> nil	cannot read .: Is a directory
