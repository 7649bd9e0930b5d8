// Debug information for -g: functions and lines.

#ifndef LUAC_CODEGEN_LINETABLES_H
#define LUAC_CODEGEN_LINETABLES_H

#include "CodeGen/CodeGenModule.h"

#include "llvm/IR/DIBuilder.h"

namespace luac::codegen {

class LineTables {
public:
  explicit LineTables(CodeGenModule &CGM);

  llvm::DISubprogram *subprogram(lir::FunctionId Id);
  void finish() { Builder.finalize(); }

private:
  llvm::DIFile *file(uint32_t Module);

  CodeGenModule &CGM;
  llvm::DIBuilder Builder;
  llvm::DenseMap<lir::FunctionId, llvm::DISubprogram *> Subprograms;
};

} // namespace luac::codegen

#endif // LUAC_CODEGEN_LINETABLES_H
