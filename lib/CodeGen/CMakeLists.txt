add_library(luacCodeGen STATIC
  AnnotatedIR.cpp
  CGArray.cpp
  CGBuiltin.cpp
  CGCall.cpp
  CGField.cpp
  CGList.cpp
  CGLoop.cpp
  CGMath.cpp
  CGNames.cpp
  CGOperator.cpp
  CGRemarks.cpp
  CGTracks.cpp
  CGVariable.cpp
  CGWhole.cpp
  CodeGen.cpp
  CodeGenFunction.cpp
  CodeGenModule.cpp
  DeadValues.cpp
  DebugInfo.cpp
  LoopPeeling.cpp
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
