// Debug information: functions and lines, and at -O0 the locals.

#ifndef LUAC_CODEGEN_DEBUGINFO_H
#define LUAC_CODEGEN_DEBUGINFO_H

#include "CodeGen/CodeGenModule.h"

#include "llvm/IR/DIBuilder.h"

namespace luac::codegen {

class DebugInfo {
public:
  explicit DebugInfo(CodeGenModule &CGM);

  llvm::DISubprogram *subprogram(lir::FunctionId Id);
  /// The scope in which a local is the last to have been declared.
  llvm::DIScope *scope(lir::FunctionId Id, uint32_t Local);
  /// Gives each of a function's locals a slot that a debugger reads: a copy of
  /// its value, or of its box. The parameters' are filled at once.
  std::vector<llvm::Value *> declareLocals(lir::FunctionId Id,
                                           llvm::BasicBlock *Entry);
  void finish() { Builder.finalize(); }

private:
  llvm::DIFile *file(uint32_t Module);
  llvm::DIType *stringType();
  llvm::DIType *valueType();

  CodeGenModule &CGM;
  llvm::DIBuilder Builder;
  llvm::DenseMap<lir::FunctionId, llvm::DISubprogram *> Subprograms;
  /// For each local of the function that is being written.
  std::vector<llvm::DIScope *> Scopes;
  llvm::DIType *ValueType = nullptr;
};

} // namespace luac::codegen

#endif // LUAC_CODEGEN_DEBUGINFO_H
