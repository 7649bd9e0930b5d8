-- luac-llvm hello.lua && ./hello Ada Grace

local names = #arg > 0 and arg or { "world" }
for _, name in ipairs(names) do
  print(("Hello, %s!"):format(name))
end
