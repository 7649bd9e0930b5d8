// Writes what type inference proves into the program. Variables and block
// parameters get their types, a result that is narrower than its opcode allows
// gets an `assume`, constants replace the values that equal them, and code that
// never runs is deleted.

#include "Analysis/Liveness.h"
#include "Analysis/TypeInference.h"
#include "LIR/Typing.h"
#include "Transforms/Lists.h"
#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {

class FactWriter {
public:
  FactWriter(Program &P, Function &F, const Inference &Found, bool Checks)
      : P(P), F(F), B(P, F), Found(Found), Facts(Found.Functions[F.Id]),
        Checks(Checks), Narrowed(F.AllValues.size()) {}

  void run();

private:
  void findRootsAtDeadEnds();
  void narrow(Value *V, bool IsChecked);
  void foldBranch(Instr &I);
  void endAfter(Instr &I);
  void rewrite(Instr &I);
  Value *narrowed(Value *V) const {
    return V->isConstant() ? V : Narrowed[V->Number];
  }

  Program &P;
  Function &F;
  Builder B;
  const Inference &Found;
  const FunctionFacts &Facts;
  bool Checks;
  /// What takes the place of each value.
  std::vector<Value *> Narrowed;
  llvm::DenseMap<const Instr *, Liveness::Set> LiveAfter;
};

} // namespace

/// The constant that code can use in place of a value; NoId if none. Closures
/// have to wait for prune-upvalues.
static ConstantId constantFor(const Program &P, Fact Proved) {
  if (Proved.Types.is(types::Nil))
    return ConstantPool::NilId;
  if (Proved.Known == NoId || Proved.Types.mayBe(types::Nil))
    return NoId;
  Constant C = P.Constants[Proved.Known];
  bool HasAddress =
      C.Is != Constant::Library || C.asLibrary() == Library::Globals;
  return C.Is != Constant::Function && HasAddress ? Proved.Known : NoId;
}

/// A call that never returns takes with it the keep_alives that came after it.
void FactWriter::findRootsAtDeadEnds() {
  std::optional<Liveness> Live;
  for (const lir::Block *Block : F.Blocks) {
    for (const Instr *I : Block->Instrs) {
      if (I->Is != Op::Call || !Found.Instrs.lookup(I).NeverCompletes)
        continue;
      if (!Live)
        Live.emplace(F);
      LiveAfter[I] = Live->liveAfter(*I);
    }
  }
}

void FactWriter::narrow(Value *V, bool IsChecked) {
  Fact Proved = Facts.Values[V->Number];
  Value *&Into = Narrowed[V->Number] = V;
  if (V->is(Proved.Types) && Proved.Known == NoId && !V->is(types::Nil))
    return;
  // A `load` whose every call is compiled ahead of time is not even linked.
  if (IsChecked && Checks && P.builtinOf(Proved.Known) != Builtin::Load)
    B.emit(
        Instr(Op::CheckFact, V, {Proved.Types, {attr::Known, Proved.Known}}));
  if (ConstantId Same = constantFor(P, Proved); Same != NoId) {
    Into = B.constant(Same);
    return;
  }
  Into = B.value(Op::Assume, V, {Proved.Types, {attr::Known, Proved.Known}});
  Into->Name = V->Name;
}

void FactWriter::foldBranch(Instr &I) {
  Value *Tested = I.Operands[0];
  if (Tested->mayBe(types::Truthy) && Tested->mayBe(types::Falsy))
    return B.append(&I);
  const Edge &Taken = I.Successors[Tested->mayBe(types::Falsy)];
  B.Where = nullptr;
  B.jump(Taken.To, Taken.Args);
}

void FactWriter::endAfter(Instr &I) {
  if (I.Is == Op::Call) {
    Instr Keep(Op::KeepAlive);
    for (uint32_t Number : LiveAfter.lookup(&I))
      if (F.AllValues[Number].Def != &I)
        Keep.Operands.push_back(Narrowed[Number]);
    I.Results.clear();
    I.set(Flag::AllResults, false);
    B.append(&I);
    B.emit(std::move(Keep));
  }
  B.emit(Instr(Op::Unreachable));
}

void FactWriter::rewrite(Instr &I) {
  InstrFacts Proved = Found.Instrs.lookup(&I);
  B.Where = I.Where;
  I.forEachUse([&](Value *&V) { V = narrowed(V); });
  closeShortList(P, I);
  I.set(Flag::Pure, Proved.IsPure);
  if (I.isCall())
    I.set({attr::Known, Proved.Callee});
  if (Proved.NeverCompletes && !I.isTerminator())
    return endAfter(I);
  if (I.Is == Op::Branch)
    return foldBranch(I);
  if (Proved.SetsGlobal) {
    B.emit(Instr(Op::SetField, {I.Operands[1], I.Operands[3]},
                 {{attr::Key, I.Operands[2]->Const}}));
    return;
  }

  B.append(&I);
  for (auto [N, Result] : llvm::enumerate(I.Results))
    Result->Type = resultType(P, I, N);
  // What is loaded from a variable was checked before it was stored.
  for (Value *Result : I.Results)
    narrow(Result, I.info().Effects & effect::Raises);
}

void FactWriter::run() {
  if (P.Facts.ObservesLifetimes)
    findRootsAtDeadEnds();
  for (lir::Block *Block : F.Blocks) {
    std::vector<Instr *> Old = std::exchange(Block->Instrs, {});
    B.enter(Block);
    B.Where = nullptr;
    if (Facts.ReachedBlocks[Block->Number]) {
      for (Value *Param : Block->Params) {
        if (Block->Number)
          Param->Type = Facts.Values[Param->Number].Types;
        narrow(Param, Block->Number == 0);
      }
      for (Instr *I : Old)
        if (!Block->isTerminated())
          rewrite(*I);
    } else {
      B.emit(Instr(Op::Unreachable));
    }
  }
  F.removeUnreachableBlocks();
}

static void describeFunction(const Program &P, const FunctionFacts &Facts,
                             Function &F) {
  F.IsReachable = Facts.IsReachable;
  F.Escapes = Facts.Escapes;
  if (!F.IsReachable) {
    F.takeBody();
    return;
  }
  for (auto [Type, Param] :
       llvm::zip(F.ParamTypes, llvm::drop_begin(F.front().Params)))
    Type = Facts.Values[Param->Number].Types;
  if (Facts.ResultCount.Known != NoId) {
    F.ResultCount = P.Constants[Facts.ResultCount.Known].asInteger();
    F.ResultType = Facts.Results[0].Types;
  }
}

void lir::applyFacts(Program &P, const PassOptions &Options) {
  Inference Found = inferTypes(P);
  P.Facts = Found.Whole;
  for (auto [Var, Proved] : llvm::zip(P.Variables, Found.Variables)) {
    Var.Type = Proved.Types.empty() ? types::Nil : Proved.Types;
    Var.Known = Proved.Known;
  }
  for (Function &F : P.Functions)
    describeFunction(P, Found.Functions[F.Id], F);
  for (Function &F : P.Functions)
    if (F.IsReachable)
      FactWriter(P, F, Found, Options.ChecksFacts).run();
}
