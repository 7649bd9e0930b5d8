// Removes a block parameter that is always one and the same value, however that
// was narrowed on the way:
//
//     branch %x then ^a else ^b
//   ^a:  %1 = assume %x types=truthy;  jump ^end(%1)
//   ^b:  %2 = assume %x types=nil;     jump ^end(%2)
//
// Parameters in a loop depend on each other, so each is first taken to equal
// whatever it is given, until it is given something else.

#include "Transforms/Passes.h"

#include "llvm/ADT/STLExtras.h"

using namespace luac;
using namespace luac::lir;

namespace {

class Equalities {
public:
  explicit Equalities(const Function &F);

  /// What Param is always a copy of; itself if nothing.
  Value *sourceOf(const Value *Param) const { return Sources[Param->Number]; }

private:
  Value *parentOf(const Value *V) const;
  Value *commonAncestor(Value *A, Value *B) const;
  Value *findSource(const lir::Block &B, size_t N) const;

  /// Null for a parameter that has not been visited, and for other values.
  std::vector<Value *> Sources;
};

} // namespace

Value *Equalities::parentOf(const Value *V) const {
  Value *Source = Sources[V->Number];
  return Source && Source != V ? Source : V->wider();
}

Value *Equalities::commonAncestor(Value *A, Value *B) const {
  for (; A; A = parentOf(A))
    for (Value *Other = B; Other; Other = parentOf(Other))
      if (A == Other)
        return A;
  return nullptr;
}

Value *Equalities::findSource(const lir::Block &B, size_t N) const {
  Value *Param = B.Params[N], *Source = nullptr;
  B.forEachEdgeIn([&](const Edge &In) {
    Value *Top = In.Args[N];
    while (Top != Param && parentOf(Top))
      Top = parentOf(Top);
    bool IsUnvisited = Top->ParamOf && !Sources[Top->Number];
    if (Top == Param || IsUnvisited || Source == Param)
      return;
    Source = Source ? commonAncestor(Source, In.Args[N]) : In.Args[N];
    Source = Source ? Source : Param;
  });
  return Source ? Source : Param;
}

Equalities::Equalities(const Function &F) : Sources(F.AllValues.size()) {
  for (Value *Param : F.front().Params)
    Sources[Param->Number] = Param;
  for (bool Changed = true; std::exchange(Changed, false);) {
    for (const lir::Block *B : llvm::drop_begin(F.Blocks)) {
      for (auto [N, Param] : llvm::enumerate(B->Params)) {
        if (sourceOf(Param) == Param)
          continue;
        Value *Source = findSource(*B, N);
        Changed |= std::exchange(Sources[Param->Number], Source) != Source;
      }
    }
  }
}

void lir::removeParams(Program &, Function &F) {
  Equalities Found(F);
  for (const Block *B : llvm::drop_begin(F.Blocks))
    for (Value *Param : B->Params)
      // A parameter that is narrower than its source still says something.
      if (Value *Source = Found.sourceOf(Param);
          Source != Param && Source->is(Param->Type))
        Function::replace(Param, Source);
  F.removeParams([](const Value *Param) { return Param->ReplacedBy; });
  F.commitReplacements();
}
