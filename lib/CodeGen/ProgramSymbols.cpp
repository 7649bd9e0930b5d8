#include "CodeGen/ProgramSymbols.h"

#include "Analysis/ProfileLabels.h"
#include "CodeGen/Watchful.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace luac;
using namespace luac::codegen;
using namespace luac::lir;

/// In instructions: enough to outweigh a part's set-up, and few enough to keep
/// every core busy and memory low.
static constexpr uint32_t PartSize = 1500;

ProgramSymbols::ProgramSymbols(Program &P, bool MaySplit)
    : P(P), IsWatchful(findWatchfulFunctions(P)) {
  for (uint32_t N = 0; N < P.numModules(); ++N) {
    const ModuleSource &M = P.module(N);
    // The first look-up of a line must not race with another.
    M.Buffer->lineColumn(0);
    P.Constants.string(M.Name);
    P.Constants.string(M.Path);
    if (P.Sees.Source)
      carryText(M);
  }
  for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    InfoOffsets.push_back(describe(Infos, Id, /*Whole=*/true));
  for (ConstantId Key : P.Records[0].Keys)
    GlobalSlots.try_emplace(Key, GlobalSlots.size());
  nameFunctions();
  findFieldNames();
  split(MaySplit);
  identifyRecords();
}

void ProgramSymbols::carryText(const ModuleSource &M) {
  BareText Bare(*M.Buffer, P.language());
  TextBytes += Bare.text().size();
  rt::SiteTable::Offset InInfos = Infos.addText(Bare.text());
  Texts.push_back({std::move(Bare), InInfos});
}

rt::SiteTable::Offset ProgramSymbols::describe(rt::SiteTable &Table,
                                               FunctionId Id,
                                               bool Whole) const {
  const Function &F = P.Functions[Id];
  const ModuleSource &M = P.module(F.Module);
  rt::FunctionInfo Info = {};
  Info.TextOffset = F.IsMain ? 0 : F.Decl->Range.Begin;
  Info.Line = F.Decl->Line;
  Info.LastLine = F.Decl->LastLine;
  Info.NumParams = F.ParamTypes.size();
  Info.NumUpvalues = F.Decl->Upvalues.size();
  Info.Flags = (F.Decl->IsVararg ? rt::FunctionIsVararg : 0) |
               (P.Sees.Upvalues ? rt::FunctionHasBoxedUpvalues : 0) |
               (P.Sees.IsDenied ? rt::FunctionDeniesIntrospection : 0) |
               (P.Sees.Environments ? rt::FunctionHasEnvironment : 0);
  std::string Names;
  if (Whole && P.Sees.Upvalues)
    for (const VarDecl *Var : F.Decl->Upvalues)
      Names.append(Var->Name).push_back('\0');
  rt::SiteTable::Offset Text = 0;
  if (P.Sees.Source) {
    const CarriedText &Carried = Texts[F.Module];
    if (!F.IsMain)
      Info.TextOffset = Carried.Bare.locate(Info.TextOffset);
    if (Whole) {
      Text = Carried.InInfos;
      Info.TextSize = Carried.Bare.text().size();
    }
  }
  rt::SiteTable::Offset Source = Table.addText(M.ChunkName);
  return Table.addFunction(Info, Source, Table.addText(Names), Text);
}

static bool isPlainName(std::string_view Text) {
  return !Text.empty() && Text.size() <= rt::MaxInternedLength &&
         llvm::all_of(Text,
                      [](char C) { return llvm::isAlnum(C) || C == '_'; });
}

std::string ProgramSymbols::stringName(ConstantId Id) const {
  std::string_view Text = P.Constants[Id].Text;
  return isPlainName(Text) ? "str." + std::string(Text)
                           : "str.." + std::to_string(Id);
}

void ProgramSymbols::nameFunctions() {
  llvm::StringMap<unsigned> Uses;
  for (const Function &F : P.Functions) {
    std::string Name = "lua." + F.Name;
    if (F.IsMain && F.Module)
      Name += "." + std::to_string(F.Module);
    else if (F.Name.empty())
      Name += "line" + std::to_string(F.Decl->Line);
    std::replace(Name.begin(), Name.end(), ':', '.');
    if (unsigned Earlier = Uses[Name]++)
      Name += ".." + std::to_string(Earlier);
    FunctionNames.push_back(std::move(Name));
  }
}

void ProgramSymbols::findFieldNames() {
  IsFieldName.resize(P.Constants.size());
  for (const Record &R : P.Records)
    for (ConstantId Key : R.Keys)
      IsFieldName.set(Key);
  for (const Function &F : P.Functions)
    for (const lir::Block *B : F.Blocks)
      for (const Instr *I : B->Instrs)
        if ((I->info().Attributes & attr::Key) && I->key() != NoId)
          IsFieldName.set(I->key());
}

unsigned codegen::highestOptLevel(const Function &F) {
  bool HasLoops = llvm::any_of(
      F.Blocks, [](const lir::Block *B) { return B->isLoopHeader(); });
  if (F.Size > (HasLoops || F.HotSize * 50 > F.Size ? 15000 : 1500))
    return 0;
  return F.Size > 3000 ? 1 : 3;
}

/// Code that is not hot is little but calls, and a file's runs only once.
static unsigned usefulOptLevel(const Function &F) {
  return F.HotSize ? 3 : F.IsMain ? 0 : 1;
}

/// Whether a part ends after a function depends on that function alone, so an
/// edit leaves the other parts as they were, for the cache to find.
void ProgramSymbols::split(bool MaySplit) {
  uint64_t Total = 0;
  for (const Function &F : P.Functions)
    Total += F.IsReachable ? F.Size : 0;
  MaySplit &= Total > PartSize;
  std::vector<uint64_t> Labels = labelFunctions(P);
  // By optimization level.
  Part Open[] = {{{}, 0}, {{}, 1}, {{}, 2}, {{}, 3}};
  auto Close = [&](Part &Full) {
    if (!Full.Functions.empty())
      Parts.push_back(
          {std::exchange(Full.Functions, {}), Full.HighestOptLevel});
  };
  for (const Function &F : P.Functions) {
    if (!F.IsReachable)
      continue;
    Part &Into =
        Open[MaySplit ? std::min(highestOptLevel(F), usefulOptLevel(F)) : 3];
    Into.Functions.push_back(F.Id);
    if (MaySplit && Labels[F.Id] % PartSize < F.Size)
      Close(Into);
  }
  llvm::for_each(Open, Close);
}

/// For the same reason, the records of a split program are known by a hash.
void ProgramSymbols::identifyRecords() {
  std::unordered_set<uint32_t> Taken = {0};
  for (auto [N, Each] : llvm::enumerate(P.Records)) {
    uint32_t Id = isSplit() && N ? labelRecord(P, Each) : N + 1;
    while (!Taken.insert(Id).second)
      ++Id;
    RecordIds.push_back(Id);
  }
}
