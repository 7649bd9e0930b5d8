#include "CodeGen/LineTables.h"

using namespace llvm;
using namespace luac::codegen;

LineTables::LineTables(CodeGenModule &CGM) : CGM(CGM), Builder(CGM.M) {
  CGM.M.addModuleFlag(Module::Warning, "Debug Info Version",
                      DEBUG_METADATA_VERSION);
  // DWARF has no code for Lua.
  Builder.createCompileUnit(dwarf::DW_LANG_C, file(0), "luac-llvm",
                            CGM.Optimizes, "", 0);
}

DIFile *LineTables::file(uint32_t Module) {
  return Builder.createFile(CGM.P.module(Module).Path, ".");
}

DISubprogram *LineTables::subprogram(luac::lir::FunctionId Id) {
  DISubprogram *&Known = Subprograms[Id];
  if (Known)
    return Known;
  const luac::lir::Function &F = CGM.P.Functions[Id];
  StringRef Symbol = CGM.Symbols.FunctionNames[Id];
  DIFile *File = file(F.Module);
  Known = Builder.createFunction(
      File, F.Name.empty() || F.isMain() ? Symbol : StringRef(F.Name), "", File,
      F.Decl->Line,
      Builder.createSubroutineType(Builder.getOrCreateTypeArray({})),
      F.Decl->Line, DINode::FlagZero, DISubprogram::SPFlagDefinition);
  return Known;
}
