-- RUN: %luac %s -o %t
-- RUN: not %t > %t.out 2>&1
-- RUN: FileCheck %s --match-full-lines < %t.out
-- print and popen flush standard output. write, execute and errors do not.

print("print") -- CHECK: print
io.write("held\n")
io.stderr:write("stderr\n") -- CHECK-NEXT: stderr
os.execute("echo execute") -- CHECK-NEXT: execute
io.popen("echo popen", "w"):close() -- CHECK-NEXT: held
-- CHECK-NEXT: popen
io.write("last\n")
error("fatal", 0) -- CHECK-NEXT: {{.*}}: fatal
-- CHECK: last
