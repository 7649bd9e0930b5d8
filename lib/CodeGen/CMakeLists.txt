add_library(luacCodeGen STATIC
  CGArray.cpp
  CGBuiltin.cpp
  CGCall.cpp
  CGField.cpp
  CGList.cpp
  CGLoop.cpp
  CGOperator.cpp
  CGTracks.cpp
  CGVariable.cpp
  CGWhole.cpp
  CodeGen.cpp
  CodeGenFunction.cpp
  CodeGenModule.cpp
  DeadValues.cpp
  LineTables.cpp
  NaNSign.cpp
  Pipeline.cpp
  ProgramData.cpp
  ProgramSymbols.cpp
  Target.cpp
  ValueBuilder.cpp
)
target_link_libraries(luacCodeGen PUBLIC luacAnalysis luacLLVM)
target_precompile_headers(luacCodeGen PRIVATE <llvm/IR/IRBuilder.h>
                          <llvm/IR/Module.h> <llvm/ADT/BitVector.h>)
