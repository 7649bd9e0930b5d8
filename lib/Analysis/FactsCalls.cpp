// How facts flow through calls, returns and the heads of loops.

#include "Analysis/Prover.h"
#include "Analysis/ResultTypes.h"

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

FactList Prover::listOf(const Instr &I, size_t First) {
  FactList List;
  for (const Operand &Arg : I.fixedArgs(First))
    List.Known.push_back(Arg.Proved);
  if (I.Delegates)
    escape(std::exchange(List.Known.back(), {Table}));
  List.Count = count(List.Known.size());
  if (I.Rest == Tail::Varargs) {
    List.Count = {Integer};
  } else if (I.Rest == Tail::Results) {
    std::optional<Constant> More =
        exactly(I.Args.back().Proved, Constant::Integer);
    size_t Length = List.Known.size() + (More ? More->Bits : 1);
    List.Known.push_back(I.Args.end()[-2].Proved);
    List.Known.resize(Length, AnyValue);
    List.Count = More ? count(Length) : Fact{Integer};
  }
  return List;
}

std::optional<FactList> Prover::callFunction(FunctionId Id,
                                             const FactList &Args) {
  lir::Function &Callee = P.Functions[Id];
  reach(Id);
  for (size_t N = 0; N < Callee.NumParams; ++N)
    if (widen(Callee.Params[N], Args[N]))
      Queue.push(Id);
  for (size_t N = Callee.NumParams; N < Args.Known.size(); ++N)
    escape(Args[N]);
  Callers[Id].add(Current);
  if (Callee.ResultCount.Types.empty())
    return std::nullopt;
  FactList Results{{Callee.Results.begin(), Callee.Results.end()},
                   Callee.ResultCount};
  if (!Results.isOpen())
    Results.Known.resize(P.Constants[Results.Count.Known].Bits, AnyValue);
  return Results;
}

Fact Prover::require(Fact Name) {
  std::optional<Constant> Text = exactly(Name, Constant::String);
  if (!Text)
    Reachable.openEverything();
  else if (std::optional<Library> Standard = Reachable.noteRequire(Text->Text))
    return constant(ConstantPool::library(*Standard));
  return AnyValue;
}

std::optional<FactList> Prover::callBuiltin(Builtin B, const FactList &Args) {
  if (B == Builtin::Load)
    Reachable.openEverything();
  if (B == Builtin::Require)
    return FactList{{require(Args[0])}, {Integer}};
  if (B == Builtin::PCall &&
      Args[0] == constant(ConstantPool::builtin(Builtin::Require))) {
    escape(require(Args[1]));
    return FactList{{{Boolean}}, {Integer}};
  }
  llvm::SmallVector<TypeSet, 4> ArgTypes;
  for (Fact Arg : Args.Known) {
    if (B != Builtin::Type)
      escape(Arg);
    ArgTypes.push_back(Arg.Types);
  }
  BuiltinInfo Info = builtinInfo(B, Language);
  if (Info.NumResults == BuiltinInfo::Never)
    return std::nullopt;
  if (B == Builtin::IPairs && Language.HasIPairsHandler &&
      Reachable.hasMetatables())
    return FactList{{AnyValue, AnyValue, AnyValue}, count(3)};
  if (B == Builtin::IPairs)
    return FactList{{constant(ConstantPool::builtin(Builtin::IPairsStep)),
                     {Args[0].Types},
                     count(0)},
                    count(3)};
  if (B == Builtin::Select)
    if (auto Which = exactly(Args[0], Constant::String);
        Which && Which->Text == "#")
      return FactList{{{Integer}}, count(1)};

  TypeSet First = Args.isOpen() || !Language.HasIntegers
                      ? None
                      : dependentResult(B, ArgTypes);
  FactList Results{{{First.empty() ? Info.Proved : First}}, {Integer}};
  if (Info.NumResults != BuiltinInfo::Varies) {
    Results.Known.resize(Info.NumResults, AnyValue);
    Results.Count = count(Info.NumResults);
  }
  return Results;
}

/// Nothing if the call is not yet known to return.
std::optional<FactList> Prover::call(Instr &I) {
  FactList Args = listOf(I, 1);
  Fact Callee = I.Args[0].Proved;
  I.Target = NoId;
  if (I.Precompiled != NoId) {
    escape(constant(P.Constants.function(I.Precompiled)));
    if (Callee == constant(ConstantPool::builtin(Builtin::Load))) {
      I.Target = Callee.Known;
      return FactList{{{types::Function}}, count(1)};
    }
  }
  // With debug.setmetatable even nil can be called.
  bool MayCallNil =
      Callee.Types.mayBe(Nil) && Reachable.hasPrimitiveMetatables();
  if (Callee.Known != NoId && !MayCallNil) {
    Constant C = P.Constants[Callee.Known];
    if (C.tag() == Tag::Function) {
      I.Target = Callee.Known;
      return C.Is == Constant::Builtin ? callBuiltin(C.asBuiltin(), Args)
                                       : callFunction(C.asFunction(), Args);
    }
  }
  escapeOperands(I);
  return FactList{{}, {Integer}};
}

void Prover::returnList(const FactList &Values) {
  lir::Function &F = P.Functions[Current];
  // Only the first result keeps its name in an open list.
  for (size_t N = F.Escapes ? 0 : 1; N < Values.Known.size(); ++N)
    escape(Values[N]);
  bool Changed = widen(F.ResultCount, Values.Count);
  for (size_t N = 0; N < TrackedResults; ++N)
    Changed |= widen(F.Results[N], Values[N]);
  if (Changed)
    Queue.push(Callers[Current]);
}

FactList Prover::enterLoop(const Instr &I) {
  escapeOperands(I);
  Fact Step = I.Args[2].Proved;
  Fact Counter = {counterType(I.Args[0].Proved.Types, I.Args[1].Proved.Types,
                              Step.Types, Language)};
  return {{Counter, Counter, Counter.Types.is(Integer) ? Step : Counter}, {}};
}

FactList Prover::iterate(Instr &I) {
  escapeOperands(I);
  std::optional<Constant> Iterator =
      exactly(I.Args[0].Proved, Constant::Builtin);
  I.Target = Iterator ? I.Args[0].Proved.Known : NoId;
  bool Counts = Iterator && Iterator->asBuiltin() == Builtin::IPairsStep;
  Fact Key = {Counts ? Integer : Any - Nil};
  return {{Key, {Integer}, Key}, {}};
}
