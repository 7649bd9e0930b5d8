// Replaces guesses of every kind with random ones: types, records, callees and
// frequencies. That must change nothing but speed. Some are left alone, or
// nearly every guard would fail and the code behind them would never run.

#include "Transforms/Passes.h"
#include "Transforms/Speculation/Intrinsics.h"

#include "llvm/ADT/STLExtras.h"

#include <random>

using namespace luac;
using namespace luac::lir;

/// A larger function keeps its frequencies, for the sake of the build's time.
static constexpr uint32_t MaxReheatedSize = 3000;

namespace {

class Randomizer {
public:
  Randomizer(Program &P, uint32_t Seed);
  void run();

private:
  /// The standard's distributions may differ from one library to the next.
  bool oneIn(unsigned N) { return Random() % N == 0; }
  template <class Range> auto anyOf(const Range &All) {
    return All[Random() % std::size(All)];
  }
  void scramble(Guess &Likely);
  void scramble(Instr &I);

  Program &P;
  std::mt19937 Random;
  std::vector<ConstantId> Functions, Builtins;
  llvm::DenseMap<ConstantId, std::vector<uint32_t>> RecordsWith;
};

} // namespace

Randomizer::Randomizer(Program &P, uint32_t Seed) : P(P), Random(Seed) {
  for (const Function &F : P.Functions)
    Functions.push_back(P.Constants.function(F.Id));
  for (unsigned N = 0; N < NumBuiltins; ++N)
    if (hasIntrinsic(Builtin(N)) &&
        !builtinInfo(Builtin(N), P.language()).Name.empty())
      Builtins.push_back(ConstantPool::builtin(Builtin(N)));
  for (auto [N, Each] : llvm::enumerate(P.Records))
    for (ConstantId Key : Each.Keys)
      RecordsWith[Key].push_back(N + 1);
}

void Randomizer::scramble(Guess &Likely) {
  using namespace types;
  static constexpr TypeSet Choices[] = {None,  Integer,         Integer,
                                        Float, Number,          String,
                                        Table, types::Function, Any};
  if (oneIn(2))
    Likely = {anyOf(Choices) | (oneIn(4) ? Nil : None), oneIn(4)};
}

void Randomizer::scramble(Instr &I) {
  for (Operand &Use : I.Operands)
    scramble(Use.Likely);
  for (Value *Result : I.Results)
    scramble(Result->Likely);
  if (!I.may(effect::RunsLua) || oneIn(2))
    return;

#define GUESS(ID, NAME) I.Likely.set(Hunch::ID, oneIn(3));
#include "LIR/Flags.def"
  if (I.Is == Op::GetField || I.Is == Op::SetField) {
    const std::vector<uint32_t> &Records = RecordsWith[I.key()];
    I.Likely.Record = Records.empty() || oneIn(3) ? 0 : anyOf(Records);
  } else if (I.Is == Op::Iterate) {
    static constexpr Builtin Iterators[] = {Builtin::Next, Builtin::IPairsStep,
                                            Builtin::Type};
    I.Likely.Callees = {ConstantPool::builtin(anyOf(Iterators))};
  } else if (I.isCall() || I.Is == Op::Arithmetic || I.Is == Op::Compare ||
             I.Is == Op::Length) {
    if (oneIn(2))
      I.Likely.Callees.clear();
    ConstantId Callee = anyOf(oneIn(2) ? Functions : Builtins);
    if (!llvm::is_contained(I.Likely.Callees, Callee))
      I.Likely.Callees.insert(I.Likely.Callees.begin(), Callee);
  }
}

void Randomizer::run() {
  static constexpr Frequency Frequencies[] = {
      Frequency::Cold, Frequency::Seldom, Frequency::Hot, Frequency::Hot};
  for (Function &F : P.Functions) {
    F.measure();
    for (lir::Block *B : F.Blocks) {
      if (F.Size <= MaxReheatedSize && oneIn(3))
        B->Runs = anyOf(Frequencies);
      for (Instr *I : B->Instrs)
        scramble(*I);
    }
  }
}

void lir::randomizeGuesses(Program &P, const PassOptions &Options) {
  Randomizer(P, Options.GuessSeed).run();
}
