#include "Transforms/Speculation/State.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

static auto findBinding(auto &Bindings, uint32_t Original) {
  return std::ranges::lower_bound(Bindings, Original, {},
                                  &State::Binding::Original);
}

Value *State::lookUp(uint32_t Original) const {
  auto It = findBinding(Bindings, Original);
  assert(It != Bindings.end() && It->Original == Original && "not live");
  return It->Now;
}

void State::bind(uint32_t Original, Value *Now) {
  auto It = findBinding(Bindings, Original);
  if (It != Bindings.end() && It->Original == Original)
    It->Now = Now;
  else
    Bindings.insert(It, {Original, Now});
}

void State::unbind(uint32_t Original) {
  auto It = findBinding(Bindings, Original);
  if (It != Bindings.end() && It->Original == Original)
    Bindings.erase(It);
}

void State::narrow(Value *Narrowed) {
  Value *Root = Narrowed->root();
  for (Binding &Each : Bindings)
    if (Narrowed->is(Each.Now->Type) && !Each.Now->isConstant() &&
        Each.Now->root() == Root)
      Each.Now = Narrowed;
}

void State::passThrough(const Instr &I) {
  IsQuiet &= !I.may(effect::RunsLua);
  // A cell only ever serves one key.
  if (I.Is == Op::StoreSlot || I.Is == Op::StoreCached)
    std::erase_if(Fields,
                  [&](const Field &Each) { return Each.Key == I.key(); });
  else if (I.may(effect::Clobbers))
    Fields.clear();
}

/// The narrowest value that both are narrowed from; null if there is none.
static Value *commonAncestor(Value *A, Value *B) {
  for (; A; A = A->wider())
    for (Value *Other = B; Other; Other = Other->wider())
      if (A == Other)
        return A;
  return nullptr;
}

State lir::mergeStates(Builder &B, llvm::ArrayRef<State> All, Block *Into) {
  State Merged = {Into, All[0].Bindings,
                  std::ranges::all_of(All, &State::IsQuiet),
                  std::ranges::all_of(All, &State::HasPolled), All[0].Fields};
  for (const State &Other : All.drop_front())
    std::erase_if(Merged.Fields, [&](const State::Field &Each) {
      return !llvm::is_contained(Other.Fields, Each);
    });
  std::vector<llvm::SmallVector<Value *, 4>> Args(All.size());
  for (auto [N, Binding] : llvm::enumerate(Merged.Bindings)) {
    Value *Common = Binding.Now;
    TypeSet Types;
    for (const State &Each : All) {
      assert(Each.Bindings[N].Original == Binding.Original);
      Common = commonAncestor(Common, Each.Bindings[N].Now);
      Types |= Each.Bindings[N].Now->Type;
    }
    if (!Common || !Common->is(Types)) {
      Common = B.F.addParam(Into, Types);
      Common->Name = Binding.Now->Name;
      for (auto [Each, Passed] : llvm::zip(All, Args))
        Passed.push_back(Each.Bindings[N].Now);
    }
    Binding.Now = Common;
  }
  B.Where = nullptr;
  for (auto [Each, Passed] : llvm::zip(All, Args)) {
    B.enter(Each.At);
    B.jump(Into, Passed);
  }
  return Merged;
}
