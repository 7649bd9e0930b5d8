// How facts flow through calls, returns and the heads of loops.

#include "Analysis/BuiltinResults.h"
#include "Analysis/TypeSolver.h"
#include "Analysis/Uses.h"

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

FactList TypeSolver::listOf(const Instr &I, size_t First) {
  FactList List;
  for (const Value *V : I.fixedOperands(First))
    List.Known.push_back(factOf(V));
  if (I.has(Flag::Delegates))
    escape(std::exchange(List.Known.back(), {Table}));
  List.Count = count(List.Known.size());
  if (I.Rest == Tail::Varargs) {
    List.Count = {Integer};
  } else if (I.Rest == Tail::Results) {
    std::optional<Constant> More =
        exactly(factOf(I.Operands.back()), Constant::Integer);
    size_t Length = List.Known.size() + (More ? More->Bits : 1);
    List.Known.push_back(factOf(I.Operands.end()[-2]));
    List.Known.resize(Length, AnyValue);
    List.Count = More ? count(Length) : Fact{Integer};
  }
  return List;
}

std::optional<FactList> TypeSolver::callFunction(FunctionId Id,
                                                 const FactList &Args) {
  FunctionFacts &Callee = Found.Functions[Id];
  if (!std::exchange(Callee.IsReachable, true))
    Queue.push(Id);
  for (auto [N, Param] : llvm::enumerate(Params[Id]))
    if (widen(Param, Args[N]))
      Queue.push(Id);
  for (size_t N = Params[Id].size(); N < Args.Known.size(); ++N)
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

Fact TypeSolver::require(Fact Name) {
  std::optional<Constant> Text = exactly(Name, Constant::String);
  if (!Text)
    Reachable.openEverything();
  else if (std::optional<Library> Standard = Reachable.noteRequire(Text->Text))
    return constant(ConstantPool::library(*Standard));
  return AnyValue;
}

std::optional<FactList> TypeSolver::callBuiltin(Builtin B,
                                                const FactList &Args) {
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

/// Whether the program may get `func` or `activelines` from debug.getinfo.
bool TypeSolver::revealsFunction(const Instr &I, const FactList &Args) const {
  auto IsPlainOptions = [&](Fact Arg) {
    std::optional<Constant> Text = exactly(Arg, Constant::String);
    return Text && Text->Text.find_first_not_of("Slnrtu") == Text->Text.npos;
  };
  if (Args.isOpen())
    return true;
  // The options come second, or third after a thread.
  if (IsPlainOptions(Args[1]) ||
      (!Args[1].Types.mayBe(String | Nil) && IsPlainOptions(Args[2])))
    return false;
  if (I.Is == Op::TailCall || I.has(Flag::AllResults) ||
      (Args[1].Types | Args[2].Types).mayBe(String))
    return true;
  return !I.Results.empty() &&
         mayReadField(*I.result(), P.Constants.findString("func"));
}

/// `rawget(_G, "name")`, or `rawset(_G, "name", v)` as a statement, is an
/// ordinary use of that global. Nothing if the call is neither.
std::optional<FactList> TypeSolver::accessGlobalRaw(const Instr &I,
                                                    const FactList &Args) {
  if (Args.isOpen() || Reachable.isOpen(Library::Globals) ||
      Args[0] != constant(ConstantPool::library(Library::Globals)) ||
      !exactly(Args[1], Constant::String))
    return std::nullopt;
  std::optional<Builtin> Callee = P.builtinOf(Noted.Callee);
  if (Callee == Builtin::RawGet && Args.Known.size() == 2)
    return FactList{{readMember(Library::Globals, Args[1].Known)}, count(1)};
  if (Callee != Builtin::RawSet || Args.Known.size() != 3 || I.Is != Op::Call ||
      !I.Results.empty() || I.Rest != Tail::None ||
      factOf(I.Operands[0]).Types.mayBe(Nil))
    return std::nullopt;
  writeMember(Library::Globals, Args[1].Known, Args[2]);
  Noted.SetsGlobal = true;
  return FactList{{}, count(0)};
}

/// Nothing if the call is not yet known to return.
std::optional<FactList> TypeSolver::call(const Instr &I) {
  FactList Args = listOf(I, 1);
  Fact Callee = factOf(I.Operands[0]);
  if (FunctionId Chunk = I.get(attr::Function); Chunk != NoId) {
    escape(constant(P.Constants.function(Chunk)));
    if (Callee == constant(ConstantPool::builtin(Builtin::Load))) {
      Noted.Callee = Callee.Known;
      return FactList{{{types::Function}}, count(1)};
    }
  }
  // With debug.setmetatable even nil can be called.
  bool MayCallNil =
      Callee.Types.mayBe(Nil) && Reachable.hasPrimitiveMetatables();
  if (Callee.Known != NoId && !MayCallNil) {
    Constant C = P.Constants[Callee.Known];
    if (C.tag() == Tag::Function) {
      Noted.Callee = Callee.Known;
      if (Callee.Known == ConstantPool::builtin(Builtin::GetInfo) &&
          revealsFunction(I, Args))
        Reachable.openEverything();
      if (std::optional<FactList> Results = accessGlobalRaw(I, Args))
        return Results;
      return C.Is == Constant::Builtin ? callBuiltin(C.asBuiltin(), Args)
                                       : callFunction(C.asFunction(), Args);
    }
  }
  escapeOperands(I);
  return FactList{{}, {Integer}};
}

void TypeSolver::returnList(const FactList &Values) {
  FunctionFacts &F = Found.Functions[Current];
  // Only the first result keeps its name in an open list.
  for (size_t N = F.Escapes ? 0 : 1; N < Values.Known.size(); ++N)
    escape(Values[N]);
  bool Changed = widen(F.ResultCount, Values.Count);
  for (size_t N = 0; N < TrackedResults; ++N)
    Changed |= widen(F.Results[N], Values[N]);
  if (Changed)
    Queue.push(Callers[Current]);
}

FactList TypeSolver::prepareLoop(const Instr &I) {
  escapeOperands(I);
  Fact Step = factOf(I.Operands[2]);
  Fact Counter = {counterType(factOf(I.Operands[0]).Types,
                              factOf(I.Operands[1]).Types, Step.Types,
                              Language)};
  return {
      {{Boolean}, Counter, Counter, Counter.Types.is(Integer) ? Step : Counter},
      {}};
}

FactList TypeSolver::iterate(const Instr &I) {
  escapeOperands(I);
  bool Counts = factOf(I.Operands[0]) ==
                constant(ConstantPool::builtin(Builtin::IPairsStep));
  return {{{Boolean}, {Integer}, {Counts ? Integer | Nil : Any}}, {}};
}
