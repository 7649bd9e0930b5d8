// Replaces guesses with random ones, which must change nothing but speed.

#include "Analysis/Passes.h"

#include <random>

using namespace luac;
using namespace luac::lir;

void lir::randomizeGuesses(Program &P, uint32_t Seed) {
  std::mt19937 Random(Seed);
  auto OneIn = [&](unsigned N) { return Random() % N == 0; };
  auto Scramble = [&](Guess &G) {
    static constexpr TypeSet Choices[] = {
        types::None,   types::Integer, types::Float,    types::Number,
        types::String, types::Table,   types::Function, types::Any};
    if (OneIn(2))
      G = {Choices[Random() % std::size(Choices)], OneIn(4)};
  };
  for (Function &F : P.Functions) {
    for (lir::Block &B : F.Blocks) {
      if (OneIn(4) && F.Size < 3000)
        B.RunsOften = !B.RunsOften;
      if (B.Heads)
        for (Guess &G : B.Heads->Likely)
          Scramble(G);
      for (Instr &I : B.Instrs) {
        Scramble(I.Likely);
        for (Operand &Arg : I.Args)
          Scramble(Arg.Likely);
        if (I.isCall() && I.Target == NoId && OneIn(3))
          I.LikelyTargets = {
              OneIn(2) ? ConstantPool::builtin(Builtin(Random() % NumBuiltins))
                       : P.Constants.function(Random() % P.Functions.size())};
        if ((I.Is == Op::GetField || I.Is == Op::SetField) && OneIn(2)) {
          I.Access = {0, 0, OneIn(2), OneIn(2), OneIn(2), OneIn(2), OneIn(2)};
          uint32_t Record = Random() % P.Records.size();
          const std::vector<ConstantId> &Keys = P.Records[Record].Keys;
          if (auto It = llvm::find(Keys, I.Id); It != Keys.end()) {
            I.Access.Record = Record + 1;
            I.Access.Slot = It - Keys.begin();
          }
        }
      }
    }
  }
}
