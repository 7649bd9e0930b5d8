// The data with which a program records its runs: see ABI/ProfileFormat.h.

#include "ABI/ProfileFormat.h"
#include "Analysis/Profile.h"
#include "Analysis/ProfileLabels.h"
#include "CodeGen/CodeGenModule.h"

#include "llvm/IR/Constants.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace luac;
using namespace luac::codegen;
using rt::ProfileEntry;

Constant *CodeGenModule::probe(uint32_t Number) {
  return offsetBy(
      sharedBytes("luac.probes", P.ProbeLabels.size() * sizeof(rt::Probe)),
      Number * sizeof(rt::Probe));
}

static std::string makePreamble(const lir::Program &P,
                                ArrayRef<uint64_t> FunctionLabels) {
  std::string Out;
  auto AddStamp = [&](ProfileEntry Kind, StringRef Name,
                      const ModuleSource &M) {
    rt::appendEntry(Out, Kind, Name,
                    SourceStamp::of(Name, M.Buffer->text()).Hash);
  };
  // The first module of an embedded program is empty.
  const ModuleSource &Script = P.Source.Modules[P.Source.C.IsHost];
  AddStamp(ProfileEntry::Script, sys::path::filename(Script.Path), Script);
  for (const ModuleSource &M : P.Source.Modules)
    if (!M.Name.starts_with(rt::RecordedChunkMark))
      AddStamp(ProfileEntry::Source, M.Name, M);
  for (const lir::Function &F : P.Functions)
    if (F.IsReachable)
      rt::appendEntry(Out, ProfileEntry::Function, FunctionLabels[F.Id]);
  return Out;
}

void CodeGenModule::emitInstrumentation() {
  std::vector<uint64_t> FunctionLabels = lir::labelFunctions(P);
  std::vector<rt::TargetLabel> Targets;
  for (auto [Offset, Label] : zip(Symbols.InfoOffsets, FunctionLabels))
    Targets.push_back({Offset, Label});
  for (auto [Id, Each] : zip(Symbols.RecordIds, P.Records))
    Targets.push_back({rt::RecordTarget + Id, lir::labelRecord(P, Each)});
  std::ranges::sort(Targets, {}, &rt::TargetLabel::Id);

  auto NewArray = [&]<class T>(const std::vector<T> &Elements) {
    auto *Data = llvm::cast<GlobalVariable>(
        newData({reinterpret_cast<const char *>(Elements.data()),
                 Elements.size() * sizeof(T)}));
    Data->setAlignment(Align(8));
    return Data;
  };
  auto Count = [&](size_t N) { return ConstantInt::get(Word, N); };
  std::string Preamble = makePreamble(P, FunctionLabels);
  Constant *Fields = ConstantStruct::getAnon(
      {newData(Options.Passes.ProfileFile + '\0'), newData(Preamble), probe(0),
       NewArray(P.ProbeLabels), NewArray(Targets), infoTable(),
       Count(Preamble.size()), Count(P.ProbeLabels.size()),
       Count(Targets.size())});
  assert(M.getDataLayout().getTypeAllocSize(Fields->getType()) ==
         LUAC_SIZE(*this, Instrumentation));
  M.insertGlobalVariable(new GlobalVariable(Fields->getType(), true,
                                            GlobalValue::ExternalLinkage,
                                            Fields, "luac_instrumentation"));
}
