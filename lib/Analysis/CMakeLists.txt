add_library(luacAnalysis STATIC
  Appends.cpp
  Constants.cpp
  Facts.cpp
  FactsCalls.cpp
  Fold.cpp
  Guess.cpp
  GuessCalls.cpp
  GuessHeap.cpp
  GuessRecords.cpp
  Inlining.cpp
  Heat.cpp
  LIR.cpp
  Liveness.cpp
  Loops.cpp
  LowerExpr.cpp
  LowerFunction.cpp
  LowerStmt.cpp
  LowerTable.cpp
  Passes.cpp
  Print.cpp
  RandomGuesses.cpp
  Reach.cpp
  Records.cpp
  Reflection.cpp
  Signatures.cpp
  Simplify.cpp
  Sources.cpp
)
target_link_libraries(luacAnalysis PUBLIC luacABI luacSema luacLLVM)
target_precompile_headers(luacAnalysis PRIVATE <llvm/ADT/BitVector.h>
  <llvm/ADT/DenseMap.h> <llvm/ADT/STLExtras.h> <deque> <map> <unordered_set>)
