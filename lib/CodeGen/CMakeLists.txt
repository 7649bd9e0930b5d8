add_library(luacCodeGen STATIC
  AnnotatedIR.cpp
  CodeGen.cpp
  CodeGenFunction.cpp
  CodeGenModule.cpp
  DebugInfo.cpp
  Instrumentation.cpp
  LLVMPasses/DeadValues.cpp
  LLVMPasses/LoopPeeling.cpp
  LLVMPasses/Multiversioning.cpp
  LLVMPasses/NaNSign.cpp
  LLVMPasses/Pipeline.cpp
  LLVMPasses/Vectorizing.cpp
  LLVMPasses/Wiping/FrameGaps.cpp
  LLVMPasses/Wiping/Registers.cpp
  LLVMPasses/Wiping/Slots.cpp
  LLVMPasses/Wiping/Wiper.cpp
  Lower/Calls.cpp
  Lower/Control.cpp
  Lower/Fields.cpp
  Lower/Frames.cpp
  Lower/Lowering.cpp
  Lower/Numbers.cpp
  Lower/Operators.cpp
  Lower/Strings.cpp
  Lower/Tables.cpp
  Lower/Variables.cpp
  Optimizer.cpp
  PartCache.cpp
  ProgramData.cpp
  ProgramSymbols.cpp
  Target.cpp
  ValueBuilder.cpp
  ValueLists.cpp
  Watchful.cpp
)
target_link_libraries(luacCodeGen PUBLIC luacLIRGen luacTransforms luacLLVM)
target_precompile_headers(luacCodeGen PRIVATE <llvm/IR/IRBuilder.h>
                          <llvm/IR/Module.h> <llvm/ADT/BitVector.h>)
