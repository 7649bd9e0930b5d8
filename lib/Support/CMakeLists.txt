add_library(luacSupport STATIC
  Console.cpp
  Files.cpp)
target_link_libraries(luacSupport PUBLIC luacBasic luacLLVM)

# Reading these takes most of the time that a file of the driver's needs.
target_precompile_headers(luacSupport PRIVATE <llvm/ADT/DenseMap.h>
  <llvm/ADT/StringExtras.h> <llvm/Support/Error.h> <llvm/Support/FileSystem.h>
  <llvm/Support/Path.h> <llvm/TargetParser/Triple.h> <span> <vector>)
