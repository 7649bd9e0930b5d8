add_library(luacLIR STATIC
  Builder.cpp
  Constants.cpp
  Dominators.cpp
  Function.cpp
  Instr.cpp
  Parser.cpp
  Printer.cpp
  Typing.cpp
  Verifier.cpp
)
target_link_libraries(luacLIR PUBLIC luacABI luacSema luacLLVM)
# The layers above share these.
target_precompile_headers(luacLIR PRIVATE <llvm/ADT/BitVector.h>
  <llvm/ADT/DenseMap.h> <llvm/ADT/STLExtras.h> <llvm/ADT/StringExtras.h>
  <algorithm> <deque> <map> <unordered_set>)
