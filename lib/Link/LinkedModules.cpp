// The functions that this code calls are declared in runtime/capi/Modules.h.

#include "Link/LinkedModules.h"

#include "CodeGen/LLVMPasses/Pipeline.h"
#include "CodeGen/Target.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace luac {

static void defineInstaller(Module &M, ArrayRef<NativeInput> Libraries,
                            bool LoadsSharedLibraries) {
  IRBuilder<> B(M.getContext());
  Type *Void = B.getVoidTy(), *Pointer = B.getPtrTy();
  Function *Installer =
      Function::Create(FunctionType::get(Void, false),
                       GlobalValue::ExternalLinkage, InstallCModulesSymbol, M);
  B.SetInsertPoint(BasicBlock::Create(M.getContext(), "entry", Installer));
  for (const NativeInput &Library : Libraries)
    for (const std::string &Name : Library.Names.moduleEntryPoints())
      B.CreateCall(
          M.getOrInsertFunction("luac_add_c_module", Void, Pointer, Pointer,
                                Pointer),
          {B.CreateGlobalString(Name),
           B.CreateGlobalString(sys::path::filename(Library.Path)),
           M.getOrInsertFunction(Name, B.getInt32Ty(), Pointer).getCallee()});
  if (LoadsSharedLibraries)
    B.CreateCall(M.getOrInsertFunction("luac_allow_c_libraries", Void));
  B.CreateRetVoid();
}

Expected<std::string> compileModuleTable(ArrayRef<NativeInput> Libraries,
                                         bool LoadsSharedLibraries,
                                         const CodeGenOptions &Options) {
  codegen::initializeTargets();
  Expected<std::unique_ptr<TargetMachine>> Machine =
      codegen::createTargetMachine(Options, /*OptLevel=*/0);
  if (!Machine)
    return Machine.takeError();
  LLVMContext Context;
  Module M("c-modules", Context);
  codegen::configureModule(M, **Machine);
  defineInstaller(M, Libraries, LoadsSharedLibraries);
  codegen::optimizeModule(M, **Machine, /*OptLevel=*/0);
  return codegen::writeModule(M, **Machine, OutputKind::Object);
}

} // namespace luac
