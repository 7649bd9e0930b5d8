// Replaces Lua's own operations with instructions for the types that they work
// on, and so gives hot code two versions.
//
// The *fast* version acts on guesses, each behind a guard. A guard that fails
// takes a *side exit* to the same operation in the *generic* version, which
// assumes nothing and calls the runtime for whatever is not proved. The generic
// version rejoins the fast one only where that makes a call anyway, and at the
// top of a loop. In between, the fast version is straight-line code on unboxed
// values, from which LLVM can remove the repeated checks.
//
// A hot loop gets two headers. Both versions enter by the outer one. Only the
// fast version comes back to the inner one, so it is a loop of its own, and
// each side exit leaves it.
//
// The pass writes a new body, in one walk over the old one. Rules.h has what it
// does with each operation.

#include "Analysis/Liveness.h"
#include "Analysis/Loops.h"
#include "Transforms/Passes.h"
#include "Transforms/Remarks.h"
#include "Transforms/Speculation/Intrinsics.h"
#include "Transforms/Speculation/Rules.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

/// How many operations of one source function the generic version may run
/// before it rejoins. That bounds its parameters, and the cost of a wrong
/// guess.
static constexpr unsigned MaxGenericRun = 64;

namespace {

class Speculator {
public:
  Speculator(Program &P, Function &F, Remarks &Says,
             const llvm::DenseSet<ConstantId> &Globals);

  void run(bool IsProgramLarge);

private:
  /// Where a loop's back edges go, and the values that they bring.
  struct Header {
    lir::Block *Outer, *Inner;
    std::vector<const Value *> Carried;
  };

  lir::Block *newBlock(std::string_view Name, bool IsGeneric);
  State merge(llvm::ArrayRef<State> All, std::string_view Name, bool IsGeneric);
  void sortBlocks();
  void rejoin();
  bool rejoinsBefore(const Instr &I);
  void openHeader(const Header &Loop, lir::Block *Into);
  void enterLoop(const Loop &L);
  void enterBlock();
  Value *current(const State &In, const Value *Original);
  void follow(const Edge &Out, const State &From);
  void copyTerminator(Rewrite &R, State &Now);
  void emit(const Instr &I, State &Now, State &Exit);
  void emitInBothVersions(const Instr &I, const Liveness::Set &Dying);

  Program &P;
  Function &F;
  Remarks &Says;
  Liveness Live;
  Loops Nest;
  Body Old;
  Builder B;
  RewriteContext Context;

  const lir::Block *OldBlock = nullptr;
  State Fast, Generic;
  /// The states that lead to each block that is still ahead, by version.
  std::vector<std::array<std::vector<State>, 2>> Arrivals;
  llvm::DenseMap<const lir::Block *, Header> Headers;
  /// By the call that they were inlined at.
  llvm::SmallDenseMap<const Site *, unsigned> GenericRuns;
  /// How many of the new blocks are in their final order.
  size_t NumSorted = 0;
};

} // namespace

Speculator::Speculator(Program &P, Function &F, Remarks &Says,
                       const llvm::DenseSet<ConstantId> &Globals)
    : P(P), F(F), Says(Says), Live(F), Nest(F), Old(F.takeBody()), B(P, F),
      Context(Globals), Arrivals(Old.Blocks.size()) {
  for (const lir::Block *Block : Old.Blocks)
    for (const Instr *I : Block->Instrs)
      if (removesKey(*I))
        Context.LoseKeys.insert(I->Operands[0]->root());
}

//===--- Merging ----------------------------------------------------------===//

lir::Block *Speculator::newBlock(std::string_view Name, bool IsGeneric) {
  lir::Block *New = F.newBlock(Name);
  New->Runs = OldBlock->Runs;
  New->IsGeneric = IsGeneric;
  return New;
}

State Speculator::merge(llvm::ArrayRef<State> All, std::string_view Name,
                        bool IsGeneric) {
  return All.empty() ? State() : mergeStates(B, All, newBlock(Name, IsGeneric));
}

/// Puts the blocks since the last rejoin in order of version, for readers.
void Speculator::sortBlocks() {
  std::sort(F.Blocks.begin() + NumSorted, F.Blocks.end(),
            [](const lir::Block *X, const lir::Block *Y) {
              return std::pair(X->IsGeneric, X->Number) <
                     std::pair(Y->IsGeneric, Y->Number);
            });
  NumSorted = F.Blocks.size();
}

void Speculator::rejoin() {
  GenericRuns.clear();
  if (!Generic)
    return;
  std::vector<State> Both = {Generic.take()};
  if (Fast)
    Both.insert(Both.begin(), Fast.take());
  Fast = merge(Both, "rejoin", /*IsGeneric=*/false);
  sortBlocks();
}

bool Speculator::rejoinsBefore(const Instr &I) {
  if (!Generic || OldBlock->IsGeneric)
    return false;
  if (!Fast || !OldBlock->isFast())
    return true;
  if (I.may(effect::Free))
    return false;
  if (++GenericRuns[I.Where ? I.Where->InlinedAt : nullptr] > MaxGenericRun)
    return true;
  // If the fast version calls or allocates, the other would only repeat it.
  if (I.isCall())
    return !callsIntrinsic(P, I);
  if (I.Is == Op::Iterate)
    return !likelyIterator(P, I);
  return I.Is == Op::Concat || I.Likely.has(Hunch::Overloaded) ||
         (I.may(effect::Allocates) && !I.may(effect::RunsLua));
}

/// Whether the guards fail too often for the generic version to go on.
static bool rejoinsAfter(const Instr &I) {
  return I.has(Flag::Pushes) ||
         (I.Is == Op::SetIndex && I.Likely.has(Hunch::HasMetatable));
}

//===--- Control flow -----------------------------------------------------===//

void Speculator::openHeader(const Header &Loop, lir::Block *Into) {
  llvm::SmallVector<Value *> Args;
  for (const Value *Original : Loop.Carried) {
    if (Fast)
      Args.push_back(Fast.lookUp(Original->Number));
    Value *Param = F.addParam(Into, Original->Type);
    Param->Name = Original->Name;
    Fast.bind(Original->Number, Param);
  }
  if (Fast) {
    B.enter(Fast.At);
    B.Where = nullptr;
    B.jump(Into, Args);
  }
  B.enter(Fast.At = Into);
  Fast.HasPolled = false;
  Fast.Fields.clear();
}

void Speculator::enterLoop(const Loop &L) {
  rejoin();
  // Where a goto enters the loop midway, it may be all that leads here.
  if (!Fast && L.IsReducible)
    return;
  Fast.IsQuiet &= L.IsReducible;
  Header &Loop = Headers[OldBlock];
  Loop.Carried.assign(OldBlock->Params.begin(), OldBlock->Params.end());
  if (!L.IsReducible)
    for (uint32_t Number : Live.liveIn(*OldBlock))
      Loop.Carried.push_back(&Old.AllValues[Number]);

  bool HasVersions = OldBlock->isFast() && L.IsReducible;
  Loop.Outer = Loop.Inner =
      newBlock(HasVersions ? "loop.enter" : OldBlock->Name, false);
  openHeader(Loop, Loop.Outer);
  if (!HasVersions)
    return;
  // An outer loop would lose what it had checked at the top of the inner one.
  if (L.IsInnermost) {
    Generic = {newBlock("loop.unchecked", true), Fast.Bindings, Fast.IsQuiet};
    B.guard(Instr(Op::Checkpoint), {Generic.At});
    Fast.At = B.Current;
  }
  openHeader(Loop, Loop.Inner = newBlock(OldBlock->Name, false));
}

void Speculator::enterBlock() {
  auto [FromFast, FromGeneric] = std::move(Arrivals[OldBlock->Number]);
  Generic = merge(FromGeneric, OldBlock->Name, /*IsGeneric=*/true);
  Fast = merge(FromFast, OldBlock->Name, /*IsGeneric=*/false);
  if (const Loop *L = Nest.headedBy(*OldBlock))
    enterLoop(*L);
}

Value *Speculator::current(const State &In, const Value *Original) {
  return Original->isConstant() ? B.constant(Original->Const)
                                : In.lookUp(Original->Number);
}

/// From's block is to take the edge.
void Speculator::follow(const Edge &Out, const State &From) {
  State There = {From.At, {}, From.IsQuiet, From.HasPolled, From.Fields};
  for (uint32_t Number : Live.liveIn(*Out.To))
    There.Bindings.push_back({Number, From.lookUp(Number)});
  for (auto [Param, Arg] : llvm::zip(Out.To->Params, Out.Args))
    There.bind(Param->Number, current(From, Arg));
  if (Out.To->Number > OldBlock->Number) {
    bool IsGeneric = From.At->IsGeneric || Out.To->IsGeneric;
    Arrivals[Out.To->Number][IsGeneric].push_back(std::move(There));
    return;
  }

  assert((From.IsQuiet || !P.Sees.Frames ||
          !Nest.headedBy(*Out.To)->IsReducible) &&
         "a resume point comes last before a back edge");
  const Header &Loop = Headers.at(Out.To);
  llvm::SmallVector<Value *> Args;
  for (const Value *Original : Loop.Carried)
    Args.push_back(There.lookUp(Original->Number));
  B.enter(From.At);
  B.Where = nullptr;
  B.jump(From.At->IsGeneric ? Loop.Outer : Loop.Inner, Args);
}

/// For a jump, a branch, or a guard that an earlier pass made.
void Speculator::copyTerminator(Rewrite &R, State &Now) {
  const Instr &I = R.I;
  std::optional<size_t> Only;
  if (I.Is == Op::Jump && !I.Where)
    Only = 0;
  else if (I.Is == Op::Branch && !R.operand(0)->mayBe(types::Truthy))
    Only = 1;
  else if (I.Is == Op::Branch && !R.operand(0)->mayBe(types::Falsy))
    Only = 0;
  else if (I.Is == Op::GuardQuiet)
    Only = Now.IsQuiet && (Now.HasPolled || !I.has(Flag::Polls))
               ? std::optional(0)
               : std::nullopt;
  // The generic version has no use for what a side exit protects.
  else if (I.isGuard() && Now.At->IsGeneric && I.Successors[1].To->IsGeneric)
    Only = 1;
  if (Only)
    return follow(I.Successors[*Only], Now);

  Instr Copy = R.generic();
  if (I.Is == Op::GuardQuiet)
    Copy.set(Flag::Polls, Now.IsQuiet);
  for (Edge &Out : Copy.Successors) {
    lir::Block *Taken = newBlock("", Now.At->IsGeneric || Out.To->IsGeneric);
    Taken->Runs = Out.To->Runs;
    Out = {Taken};
  }
  Instr &New = B.emit(std::move(Copy));
  Now.passThrough(New);
  for (auto [Original, Result] : llvm::zip(I.Results, New.Results))
    Now.bind(Original->Number, Result);
  // The first successor comes last, as only it may see the guard's result.
  for (size_t N = I.Successors.size(); N-- > 0;) {
    if (N == 0 && I.Is == Op::GuardType)
      Now.narrow(New.result());
    if (N == 0 && I.Is == Op::GuardQuiet && !Now.IsQuiet)
      Now.IsQuiet = Now.HasPolled = true;
    Now.At = New.Successors[N].To;
    follow(I.Successors[N], Now);
  }
}

//===--- Instructions -----------------------------------------------------===//

/// While all is quiet, a local is still what the code last assigned to it.
static bool specializeReload(Rewrite &R, State &Now) {
  if (!Now.IsQuiet && R.MayExit) {
    R.guard(Instr(Op::GuardQuiet));
    Now.IsQuiet = Now.HasPolled = true;
  }
  if (Now.IsQuiet)
    R.setResults(R.operand(0));
  return Now.IsQuiet;
}

/// A constant that only the debug library could change. Rules for its uses
/// never expect nil or false, and check any other type themselves.
static bool specializeLoadBox(Rewrite &R) {
  Guess Likely = R.I.result()->Likely;
  if (!R.MayExit || R.P.Variables[R.I.get(attr::Variable)].IsAssigned ||
      Likely.IsPartial || !Likely.Types.isSingle() ||
      !Likely.Types.is(types::Falsy) || !R.I.result()->mayBe(Likely.Types))
    return false;
  R.guard(Instr(Op::GuardType, R.B.value(R.generic()), {Likely.Types}));
  R.setResults(Likely.Types.is(types::Nil) ? R.B.nil() : R.B.boolean(false));
  return true;
}

static bool specialize(Rewrite &R, State &Now) {
  switch (R.I.Is) {
  case Op::LoadBox:
    return specializeLoadBox(R);
  case Op::Reload:
    return specializeReload(R, Now);
  case Op::Publish:
    // It would undo a debug.setlocal.
    return R.I.has(Flag::Repeats) && !Now.IsQuiet;
  case Op::TraceReturn:
    return Now.IsQuiet;
  case Op::Arithmetic:
    return specializeArithmetic(R);
  case Op::Compare:
    return specializeCompare(R);
  case Op::Length:
    return specializeLength(R);
  case Op::GetField:
    return specializeGetField(R);
  case Op::SetField:
    return specializeSetField(R);
  case Op::GetIndex:
    return specializeGetIndex(R);
  case Op::SetIndex:
    return specializeSetIndex(R);
  case Op::Call:
  case Op::TailCall:
    return specializeCall(R);
  case Op::ForPrepare:
    return specializeForPrepare(R);
  case Op::ForStep:
    return specializeForStep(R);
  case Op::Iterate:
    return specializeIterate(R);
  case Op::Assume:
    R.setResults(R.B.assume(R.operand(0), R.I.types()));
    return true;
  case Op::Expect:
    R.setResults(R.operand(0));
    return true;
  default:
    return false;
  }
}

void Speculator::emit(const Instr &I, State &Now, State &Exit) {
  if (!Now)
    return;
  bool MayExit = !Now.At->IsGeneric && OldBlock->isFast();
  Rewrite R(B, Context, I, Now, MayExit);
  size_t FirstNew = F.AllInstrs.size();
  if (!I.Successors.empty())
    copyTerminator(R, Now);
  else if (!specialize(R, Now))
    R.emit(R.generic());
  for (const Instr &New : llvm::drop_begin(F.AllInstrs, FirstNew))
    Now.passThrough(New);

  if (MayExit && !I.Operands.empty())
    Says.specialized(
        I, {{R.operand(0)->Type, R.operand(I.Operands.size() > 1)->Type},
            R.IsGeneric,
            bool(R.Exit)});
  if (R.Exit)
    Exit = std::move(R.Exit);
  if (I.isTerminator())
    Now = {};
  else
    Now.At = B.Current;
}

void Speculator::emitInBothVersions(const Instr &I,
                                    const Liveness::Set &Dying) {
  if (rejoinsBefore(I))
    rejoin();
  Context.Missed = NoId;
  State Exit;
  emit(I, Fast, Exit);
  if (Exit && Generic)
    Generic = merge({Generic.take(), Exit.take()}, "generic", true);
  else if (Exit)
    Generic = Exit.take();
  emit(I, Generic, Exit);

  for (uint32_t Number : Dying) {
    Fast.unbind(Number);
    Generic.unbind(Number);
  }
  if (rejoinsAfter(I) && !OldBlock->IsGeneric)
    rejoin();
}

void Speculator::run(bool IsProgramLarge) {
  OldBlock = Old.Blocks[0];
  Fast.At = newBlock(OldBlock->Name, /*IsGeneric=*/false);
  for (const Value *Original : OldBlock->Params) {
    Value *Param = F.addParam(Fast.At, Original->Type);
    Param->Name = Original->Name;
    Fast.bind(Original->Number, Param);
  }
  for (const lir::Block *Next : Old.Blocks) {
    OldBlock = Next;
    Context.SavesSpace = IsProgramLarge && !Nest.depth(*Next);
    if (Next->Number)
      enterBlock();
    if (Fast || Generic)
      for (auto [I, Dying] : llvm::zip(Next->Instrs, Live.findDeaths(*Next)))
        emitInBothVersions(*I, Dying);
  }
  sortBlocks();
  F.removeUnreachableBlocks();
}

void lir::speculate(Program &P, const PassOptions &Options) {
  Remarks Says(P, Options);
  Says.onGlobals();
  llvm::DenseSet<ConstantId> Globals;
  if (!P.Records.empty())
    Globals.insert(P.Records[0].Keys.begin(), P.Records[0].Keys.end());
  bool IsLarge = P.measure() >= LargeProgramSize;
  for (Function &F : P.Functions)
    if (F.IsReachable)
      Speculator(P, F, Says, Globals).run(IsLarge);
}
