// Writes the points-to analysis's guesses into the program: the fields that a
// constructor's tables will get, and each instruction's likely types, record
// and callees. It lays out the records too, since the guesses name them.

#include "Analysis/PointsTo/PointsTo.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

void lir::makeGuesses(Program &P, const PassOptions &Options) {
  PointsTo Analysis(P);
  for (auto [Table, Late] :
       llvm::zip(P.Constructors, Analysis.findLateKeys())) {
    llvm::append_range(Table.Keys, Late.Keys);
    Table.SpareSlots = Late.SpareSlots;
  }
  layOutRecords(P, Options);
  Analysis.guessAll([](const Instr &Seen, const InstrGuesses &Found) {
    // The analysis may not change the program, but this pass may.
    auto &I = const_cast<Instr &>(Seen);
    I.Likely = Found.Likely;
    for (auto [Use, Likely] : llvm::zip(I.Operands, Found.Operands))
      Use.Likely = Likely;
    for (auto [Result, Likely] : llvm::zip(I.Results, Found.Results))
      Result->Likely = Likely;
  });
}
