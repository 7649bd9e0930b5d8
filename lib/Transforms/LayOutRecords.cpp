// Gives each constructor a record: a list of named fields at fixed slots.
// Constructors with the same fields share one. The first record is the global
// table's, with a slot for every global that the program names.

#include "Transforms/Passes.h"

#include "llvm/ADT/SetVector.h"

#include <map>

void luac::lir::layOutRecords(Program &P, const PassOptions &) {
  llvm::SetVector<ConstantId> Globals;
  for (const Function &F : P.Functions)
    for (const Block *B : F.Blocks)
      for (const Instr *I : B->Instrs)
        if (I->accessesGlobal())
          Globals.insert(I->key());
  P.Records = {{{Globals.begin(), Globals.end()},
                static_cast<uint32_t>(Globals.size())}};

  std::map<std::pair<std::vector<ConstantId>, uint32_t>, uint32_t> Known;
  for (Constructor &Table : P.Constructors) {
    if (!Table.Data.empty())
      continue;
    uint32_t Capacity = Table.Keys.size() + Table.SpareSlots;
    auto [It, IsNew] =
        Known.try_emplace({Table.Keys, Capacity}, P.Records.size() + 1);
    if (IsNew)
      P.Records.push_back({Table.Keys, Capacity});
    Table.Record = It->second;
  }
}
