// Checks that a program is well formed, and that its speculation is safe:
//
// 1. Every use is dominated by its definition. A guard's result is defined only
//    where the guard has succeeded.
// 2. Every operand and block argument has the type that its user needs, and no
//    result claims a narrower type than Typing.cpp gives it. So a value can be
//    narrowed only by a guard that dominates the use, or by `assume`.
// 3. An unchecked access uses the result of its own guard, for the same object,
//    and nothing between the two can have changed what the guard saw. A raw
//    store also follows a guard that rules out `__newindex`.
// 4. No guard follows an effect of its own source operation, since its side
//    exit carries that operation out again from the start.

#include "LIR/Verifier.h"

#include "LIR/Dominators.h"
#include "LIR/Printer.h"
#include "LIR/Typing.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {

/// Each check returns null, or what is wrong.
class Verifier {
public:
  Verifier(const Program &P, const Function &F) : P(P), F(F) {}

  llvm::Error run();

private:
  const char *checkBlock(const lir::Block &B);
  const char *checkShape(const Instr &I) const;
  const char *checkAttributes(const Instr &I) const;
  const char *checkDominance(const Instr &I) const;
  const char *checkTypes(const Instr &I) const;
  const char *checkAccess(const Instr &I) const;
  const char *checkStore(const Instr &I) const;
  const char *checkGuardOrder(const Instr &I) const;
  bool isAvailable(const Value *V, const Instr &User) const;
  bool isKnownPlain(Value *Table, const Instr &I) const;
  bool anyBefore(const Instr &From,
                 llvm::function_ref<bool(const Instr &)> Stops,
                 llvm::function_ref<bool(const Instr &)> Matches) const;

  const Program &P;
  const Function &F;
  std::optional<Dominators> Tree;
  llvm::DenseMap<const Instr *, uint32_t> Positions;
};

} // namespace

/// A box belongs to whichever operation uses it.
static bool isOtherOperation(const Instr &Other, const Instr &I) {
  return Other.Where != I.Where && Other.Is != Op::Box;
}

/// Whether it may change a table's shape, or the size of its array part.
static bool mayChangeLayout(const Instr &I) {
  return I.may(effect::Clobbers) && I.Is != Op::StoreElement;
}

const char *Verifier::checkBlock(const lir::Block &B) {
  if (!B.isTerminated())
    return "the block has no terminator";
  if (B.Number >= F.Blocks.size() || F.Blocks[B.Number] != &B ||
      !llvm::equal(B.Successors,
                   llvm::map_range(B.terminator().Successors,
                                   [](const Edge &Out) { return Out.To; })))
    return "the control flow has changed since it was linked";
  if (B.Number == 0 ? !B.Predecessors.empty()
                    : B.Predecessors.empty() ||
                          B.Predecessors.front()->Number >= B.Number)
    return "every block but the first needs a predecessor before it";
  for (auto [N, I] : llvm::enumerate(B.Instrs)) {
    if (I->Parent != &B || (I->isTerminator() && N + 1 != B.Instrs.size()))
      return "an instruction is out of place";
    Positions[I] = N;
  }
  return nullptr;
}

const char *Verifier::checkShape(const Instr &I) const {
  const OpcodeInfo &Info = I.info();
  if (I.Rest != Tail::None && !Info.Operands.isList())
    return "only a list may have a tail";
  if ((I.Rest == Tail::Results && I.Operands.size() < 2) ||
      !Info.Operands.allows(I.fixedOperands().size()) ||
      (I.Is == Op::Closure &&
       I.Operands.size() != P.Functions[I.get(attr::Function)].Upvalues.size()))
    return "wrong number of operands";
  if (!Info.Results.allows(I.Results.size()) ||
      (I.has(Flag::AllResults) && I.Results.size() != 2))
    return "wrong number of results";
  size_t NumSuccessors = I.isGuard() || I.Is == Op::Branch ? 2
                         : I.Is == Op::Jump                ? 1
                                                           : 0;
  if (I.Successors.size() != NumSuccessors)
    return "wrong number of successors";
  for (const Edge &Out : I.Successors)
    if (Out.Args.size() != Out.To->Params.size())
      return "wrong number of block arguments";
  if (I.isGuard() && (I.Successors[0].To->Predecessors.size() != 1 ||
                      !I.Successors[0].Args.empty()))
    return "a guard needs a successor of its own, with no parameters";
  return nullptr;
}

/// Whether the attributes name things that suit the instruction.
static bool areAttributesApt(const Program &P, const Instr &I) {
  switch (I.Is) {
  case Op::Arithmetic:
  case Op::Numeric:
  case Op::TryNumeric:
    return I.operation() <= Event::BNot;
  case Op::GuardHandler:
    return I.operation() <= Event::Call;
  case Op::Compare:
  case Op::CompareNumbers:
  case Op::TryCompare:
    return I.operation() >= Event::Eq && I.operation() <= Event::Le;
  case Op::GetUpvalue:
    return llvm::is_contained(P.Functions[I.get(attr::Function)].Upvalues,
                              I.get(attr::Variable));
  case Op::NewTable:
    return I.fixedOperands().size() >=
           P.Constructors[I.get(attr::Constructor)].NumGiven;
  default:
    return true;
  }
}

const char *Verifier::checkAttributes(const Instr &I) const {
  if (!areAttributesApt(P, I))
    return "an attribute does not suit the instruction";
  if (I.Is == Op::Checkpoint && I.Successors[0].To->Instrs[0]->Is != Op::Jump)
    return "a checkpoint must lead straight to its loop";
  return nullptr;
}

bool Verifier::isAvailable(const Value *V, const Instr &User) const {
  if (V->isConstant())
    return true;
  if (const lir::Block *B = V->ParamOf)
    return llvm::is_contained(B->Params, V) && Tree->getNode(B) &&
           Tree->dominates(B, User.Parent);
  if (!Positions.contains(V->Def) || !llvm::is_contained(V->Def->Results, V))
    return false;
  if (V->Def->isGuard())
    return Tree->dominates(V->Def->Successors[0].To, User.Parent);
  if (V->Def->Parent == User.Parent)
    return Positions.lookup(V->Def) < Positions.lookup(&User);
  return Tree->dominates(V->Def->Parent, User.Parent);
}

const char *Verifier::checkDominance(const Instr &I) const {
  const char *Fault = nullptr;
  I.forEachUse([&](const Value *V) {
    if (!isAvailable(V, I))
      Fault = V->Def && V->Def->isGuard()
                  ? "a narrowed value is used where its guard may not have "
                    "succeeded"
                  : "a value is used where its definition does not dominate";
  });
  return Fault;
}

const char *Verifier::checkTypes(const Instr &I) const {
  for (auto [N, V] : llvm::enumerate(I.Operands))
    if (!V->is(operandType(P, F, I, N)))
      return "an operand is not known to have the type that is needed";
  for (const Edge &Out : I.Successors)
    for (auto [Arg, Param] : llvm::zip(Out.Args, Out.To->Params))
      if (!Arg->is(Param->Type))
        return "a block argument is not known to have its parameter's type";
  bool IsContradiction =
      I.info().Results.narrows() && !I.Operands[0]->mayBe(I.result()->Type);
  for (auto [N, V] : llvm::enumerate(I.Results))
    if (!resultType(P, I, N).is(V->Type) &&
        !(IsContradiction && V->is(resultType(P, I, N))))
      return "a result is narrowed with neither a guard nor a proof";
  if ((I.Is == Op::Numeric || I.Is == Op::CompareNumbers ||
       I.Is == Op::Identical) &&
      !needsNoCheck(P, I))
    return "operands of these types need the checked form";
  return nullptr;
}

/// Whether an instruction Matches on some path that ends just before From, and
/// on which none Stops.
bool Verifier::anyBefore(
    const Instr &From, llvm::function_ref<bool(const Instr &)> Stops,
    llvm::function_ref<bool(const Instr &)> Matches) const {
  llvm::SmallVector<std::pair<const lir::Block *, size_t>> Pending = {
      {From.Parent, Positions.lookup(&From)}};
  llvm::SmallDenseSet<const lir::Block *> Seen;
  while (!Pending.empty()) {
    auto [B, End] = Pending.pop_back_val();
    for (; End && !Stops(*B->Instrs[End - 1]); --End)
      if (Matches(*B->Instrs[End - 1]))
        return true;
    if (End == 0)
      for (const lir::Block *Before : B->Predecessors)
        if (Seen.insert(Before).second)
          Pending.emplace_back(Before, Before->Instrs.size());
  }
  return false;
}

/// Whether Guard checks all that an access with this letter relies on.
static bool protects(const Program &P, const Instr &Guard, const Instr &I) {
  auto IsSame = [&](size_t Ours, size_t Theirs) {
    return I.Operands[Ours]->root() == Guard.Operands[Theirs]->root();
  };
  switch (I.info().Operands[0]) {
  case 'R':
    return Guard.Is == Op::GuardRecord &&
           P.Records[Guard.get(attr::Record) - 1].slotOf(I.key());
  case 'C':
    return (Guard.Is == Op::GuardCache || Guard.Is == Op::GuardMethod) &&
           IsSame(1, 0) && Guard.key() == I.key() &&
           Guard.has(Flag::ForStore) == (I.Is == Op::StoreCached) &&
           Guard.has(Flag::MayAdd) == I.has(Flag::MayAdd);
  case 'K':
    return (Guard.Is == Op::GuardBounds || Guard.Is == Op::AssumeBounds) &&
           IsSame(1, 1);
  case 'Y':
    return Guard.Is == Op::GuardByte && IsSame(1, 1) &&
           I.get(attr::Count) < Guard.get(attr::Count);
  case 'U':
    return Guard.Is == Op::GuardCursor;
  default:
    // A byte, or a position that counts from 1.
    return Guard.Is == Op::GuardRange &&
           P.integerOf(Guard.Operands[1]) == (I.Is == Op::ByteString ? 0 : 1) &&
           uint64_t(P.integerOf(Guard.Operands[2]).value_or(-1)) <=
               (I.Is == Op::ByteString ? 256 : uint64_t(INT64_MAX));
  }
}

const char *Verifier::checkAccess(const Instr &I) const {
  if (I.Operands.empty() || !llvm::isUpper(I.info().Operands[0]))
    return nullptr;
  const Instr *Guard = I.Operands[0]->Def;
  if (!Guard || !protects(P, *Guard, I))
    return "an access is not protected by its guard";
  if (Guard->may(effect::Reads) &&
      anyBefore(
          I, [&](const Instr &Other) { return &Other == Guard; },
          mayChangeLayout))
    return "the table may have changed since its guard";
  return nullptr;
}

/// Whether a guard_plain comes before I, with only stores of elements between.
bool Verifier::isKnownPlain(Value *Table, const Instr &I) const {
  return !anyBefore(
      I,
      [&](const Instr &Other) {
        return Other.Is == Op::GuardPlain && Other.Operands[0]->root() == Table;
      },
      [&](const Instr &Other) {
        return &Other == F.front().Instrs.front() || mayChangeLayout(Other);
      });
}

/// A raw store must be one that neither `__newindex` nor a watcher would mind.
const char *Verifier::checkStore(const Instr &I) const {
  auto FollowsGuard = [&](llvm::function_ref<bool(const Instr &)> Matches) {
    return anyBefore(
        I, [&](const Instr &Other) { return isOtherOperation(Other, I); },
        [&](const Instr &Other) { return Other.isGuard() && Matches(Other); });
  };
  bool IsSafe = true;
  if (I.Is == Op::StoreElement || I.Is == Op::RawAppend) {
    Value *Table = I.Operands[I.Is == Op::StoreElement]->root();
    IsSafe =
        FollowsGuard([&](const Instr &Guard) {
          return (Guard.Is == Op::GuardPlain || Guard.Is == Op::GuardFound) &&
                 Guard.Operands.back()->root() == Table;
        }) ||
        isKnownPlain(Table, I);
  } else if (I.Is == Op::StoreSlot &&
             !I.Operands[0]->Def->has(Flag::ForStore)) {
    // Then it may only replace one value with another.
    IsSafe = !unboxedType(I.Operands[1]).mayBe(types::Nil) &&
             FollowsGuard([&](const Instr &Guard) {
               return Guard.Is == Op::GuardType &&
                      !Guard.types().mayBe(types::Nil) &&
                      Guard.Operands[0]->isResultOf(Op::LoadSlot);
             });
  }
  return IsSafe || !P.Facts.HasMetatables
             ? nullptr
             : "a raw store may bypass a metatable";
}

const char *Verifier::checkGuardOrder(const Instr &I) const {
  // A loop's jumps have the site of no operation, so the walk ends at them.
  if (I.isGuard() &&
      anyBefore(
          I, [&](const Instr &Other) { return isOtherOperation(Other, I); },
          [](const Instr &Other) {
            return Other.may(effect::Visible) && !Other.may(effect::Free);
          }))
    return "a guard follows an effect of its own operation";
  return nullptr;
}

llvm::Error Verifier::run() {
  auto Fail = [&](const char *Fault, const lir::Block &B, const Instr *I) {
    return llvm::createStringError(llvm::Twine(Fault) + "\n" +
                                   printExcerpt(P, F, B, I));
  };
  for (const lir::Block *B : F.Blocks)
    if (const char *Fault = checkBlock(*B))
      return Fail(Fault, *B, nullptr);
  Tree.emplace(F);
  // The later checks rely on every instruction having passed the earlier ones.
  for (auto Check : {&Verifier::checkShape, &Verifier::checkAttributes,
                     &Verifier::checkDominance, &Verifier::checkTypes,
                     &Verifier::checkAccess, &Verifier::checkStore,
                     &Verifier::checkGuardOrder})
    for (const lir::Block *B : F.Blocks)
      for (const Instr *I : B->Instrs)
        if (const char *Fault = (this->*Check)(*I))
          return Fail(Fault, *B, I);
  return llvm::Error::success();
}

llvm::Error lir::verify(const Program &P) {
  for (const Function &F : P.Functions)
    if (F.IsReachable)
      if (llvm::Error Fault = Verifier(P, F).run())
        return Fault;
  return llvm::Error::success();
}
