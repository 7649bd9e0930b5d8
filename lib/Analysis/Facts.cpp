// Proves types and identities across the whole program.
//
// This is an optimistic fixed point: nothing is reachable and no value exists
// until shown otherwise. Facts flow through registers, captured variables, the
// fields of closed libraries (globals among them), and the parameters and
// results of functions. They do not flow through tables.
//
// A Fact can name the function or library that a value is. Wherever that name
// is lost, by a merge or by a store that we cannot follow, the value *escapes*:
// a function must then expect any arguments, and a library any change.

#include "Analysis/Dataflow.h"
#include "Analysis/Fold.h"
#include "Analysis/Passes.h"
#include "Analysis/Reach.h"
#include "Analysis/ResultTypes.h"
#include "core/WholeNumbers.h"

#include <numbers>

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

namespace {

constexpr Fact AnyValue = {Any}, NilValue = {Nil};
constexpr size_t TrackedResults = 4;

/// Arguments or results.
struct FactList {
  llvm::SmallVector<Fact, 4> Known;
  /// If its length is not known, it may go on after those.
  Fact Count;

  bool isOpen() const { return Count.Known == NoId; }
  Fact operator[](size_t I) const {
    return I < Known.size() ? Known[I] : isOpen() ? AnyValue : NilValue;
  }
};

class Prover {
public:
  explicit Prover(Program &P)
      : P(P), Language(P.Source.Language), Reachable(P),
        VariableReaders(P.Variables.size()), Callers(P.Functions.size()) {}

  void run();

  // For solveForward.
  using Registers = std::vector<Fact>;
  Fact join(Fact A, Fact B);
  void enter(lir::Block &B, const Registers &State);
  bool transfer(Instr &I, Registers &State);
  bool follow(const lir::Block &B, unsigned Edge, Registers &State);

private:
  struct Member {
    Fact Value;
    Readers ReadBy;
  };

  Fact constant(ConstantId C) const;
  Fact count(size_t N) { return constant(P.Constants.integer(N)); }
  std::optional<Constant> exactly(Fact F, Constant::Kind Kind) const;
  bool widen(Fact &Into, Fact With);
  void escape(Fact F);
  void escapeOperands(const Instr &I);
  void reach(FunctionId Id);
  void applyReach();
  void solve(FunctionId Id);

  Fact initialMember(Library L, std::string_view Name);
  Member &member(Library L, ConstantId Key);
  Fact getField(Instr &I);
  void setField(Instr &I);
  Fact readVariable(VariableId Id);
  void writeVariable(VariableId Id, Fact V);
  Fact makeClosure(const Instr &I);
  bool staysWhole(Event Op, Fact A, Fact B) const;
  Fact arithmetic(Instr &I);
  Fact unlessOverloaded(const Instr &I, TypeSet Plain, TypeSet Result);
  Fact evaluate(Instr &I);

  FactList listOf(const Instr &I, size_t First);
  std::optional<FactList> call(Instr &I);
  std::optional<FactList> callFunction(FunctionId Id, const FactList &Args);
  std::optional<FactList> callBuiltin(Builtin B, const FactList &Args);
  Fact require(Fact Name);
  void returnList(const FactList &Values);
  FactList enterLoop(const Instr &I);
  FactList iterate(Instr &I);

  Program &P;
  const LangOptions &Language;
  Reach Reachable;
  FunctionQueue Queue;
  FunctionId Current = 0;
  std::vector<Readers> VariableReaders, Callers;
  std::map<std::pair<Library, ConstantId>, Member> Members;
};

} // namespace

//===--- The lattice ------------------------------------------------------===//

Fact Prover::constant(ConstantId C) const {
  return {P.Constants[C].tag(), C == ConstantPool::NilId ? NoId : C};
}

std::optional<Constant> Prover::exactly(Fact F, Constant::Kind Kind) const {
  if (F.Known == NoId || F.Types.mayBe(Nil) || P.Constants[F.Known].Is != Kind)
    return std::nullopt;
  return P.Constants[F.Known];
}

Fact Prover::join(Fact A, Fact B) {
  TypeSet Types = A.Types | B.Types;
  if ((A.Types - Nil).empty())
    return {Types, B.Known};
  if ((B.Types - Nil).empty() || A.Known == B.Known)
    return {Types, A.Known};
  escape(A);
  escape(B);
  return {Types};
}

bool Prover::widen(Fact &Into, Fact With) {
  Fact Joined = join(Into, With);
  // Escaping may itself have widened Into.
  Joined = join(Joined, Into);
  return std::exchange(Into, Joined) != Joined;
}

void Prover::reach(FunctionId Id) {
  if (!std::exchange(P.Functions[Id].IsReachable, true))
    Queue.push(Id);
}

void Prover::escape(Fact F) {
  if (F.Known == NoId)
    return;
  Constant C = P.Constants[F.Known];
  if (C.Is == Constant::Library) {
    Reachable.open(C.asLibrary());
  } else if (C.Is == Constant::Builtin && (C.asBuiltin() == Builtin::Require ||
                                           C.asBuiltin() == Builtin::Load)) {
    Reachable.openEverything();
  } else if (C.Is == Constant::Function) {
    lir::Function &Callee = P.Functions[C.asFunction()];
    if (std::exchange(Callee.Escapes, true))
      return;
    Callee.IsReachable = true;
    Queue.push(C.asFunction());
    for (Fact &Param : Callee.Params)
      escape(std::exchange(Param, AnyValue));
    for (Fact Result : Callee.Results)
      escape(Result);
  }
}

void Prover::escapeOperands(const Instr &I) {
  for (const Operand &Arg : I.Args)
    escape(Arg.Proved);
}

//===--- Libraries and variables ------------------------------------------===//

Fact Prover::initialMember(Library L, std::string_view Name) {
  if (std::optional<Builtin> B = findBuiltin(L, Name, Language))
    return constant(ConstantPool::builtin(*B));
  if (L == Library::Math) {
    if (Name == "pi")
      return constant(P.Constants.number(std::numbers::pi));
    if (Language.HasIntegers && (Name == "maxinteger" || Name == "mininteger"))
      return constant(
          P.Constants.integer(Name == "maxinteger" ? INT64_MAX : INT64_MIN));
    if (Name == "huge")
      return {Float};
  }
  if (L != Library::Globals)
    return AnyValue;
  if (std::optional<Library> Named = findLibrary(Name, Language))
    return constant(ConstantPool::library(*Named));
  return isOtherGlobal(Name, Language) ? AnyValue : NilValue;
}

Prover::Member &Prover::member(Library L, ConstantId Key) {
  auto [It, IsNew] = Members.try_emplace({L, Key});
  if (IsNew)
    It->second.Value = initialMember(L, P.Constants[Key].Text);
  return It->second;
}

static std::optional<Library> libraryOf(const Program &P, Fact F) {
  if (F.Known == NoId || P.Constants[F.Known].Is != Constant::Library)
    return std::nullopt;
  return P.Constants[F.Known].asLibrary();
}

Fact Prover::getField(Instr &I) {
  Fact Object = I.Args[0].Proved;
  std::string_view Name = P.Constants[I.Id].Text;
  I.Target = Object.Types.is(Table) ? Object.Known : NoId;
  I.IsPure = false;
  if (Object.Types.mayBe(String) && !Name.empty())
    Reachable.noteStringIndex(Name);
  std::optional<Library> From =
      Object.Types.is(String) ? Library::String : libraryOf(P, Object);
  if (!From) {
    escape(Object);
    return AnyValue;
  }
  Reachable.noteMemberRead(*From, Name);
  if (Reachable.isOpen(*From))
    return AnyValue;
  I.IsPure = !Object.Types.mayBe(Nil);
  Member &Field = member(*From, I.Id);
  Field.ReadBy.add(Current);
  return Field.Value;
}

void Prover::setField(Instr &I) {
  Fact Object = I.Args[0].Proved, V = I.Args[1].Proved;
  I.Target = Object.Types.is(Table) ? Object.Known : NoId;
  std::optional<Library> Into = libraryOf(P, Object);
  if (!Into)
    return escapeOperands(I);
  // Code may now read the global itself, so it has to be there.
  std::string_view Name = P.Constants[I.Id].Text;
  if (Name == builtinInfo(Builtin::Load, Language).Name &&
      *Into == Library::Globals)
    Reachable.openEverything();
  // The runtime finds these by itself: as a string's methods, or for `print`.
  if (Reachable.isOpen(*Into) || *Into == Library::String ||
      (Name == "tostring" && Language.PrintCallsToString))
    escape(V);
  if (Member &Field = member(*Into, I.Id); widen(Field.Value, V))
    Queue.push(Field.ReadBy);
}

void Prover::applyReach() {
  while (Reachable.takeChange()) {
    for (auto &[Key, Field] : Members)
      if (Reachable.isOpen(Key.first))
        escape(Field.Value);
    for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
      if (P.Functions[Id].IsReachable)
        Queue.push(Id);
  }
}

Fact Prover::readVariable(VariableId Id) {
  VariableReaders[Id].add(Current);
  return P.Variables[Id].Proved;
}

void Prover::writeVariable(VariableId Id, Fact V) {
  if (widen(P.Variables[Id].Proved, V))
    Queue.push(VariableReaders[Id]);
}

Fact Prover::makeClosure(const Instr &I) {
  Fact Result = constant(P.Constants.function(I.Id));
  const lir::Function &Inner = P.Functions[I.Id];
  for (size_t N = 0; N < I.Args.size(); ++N) {
    const Variable &Captured = P.Variables[Inner.Upvalues[N]];
    if (Captured.Owner == Current && Captured.In == Variable::Copied)
      writeVariable(Inner.Upvalues[N], I.Args[N].Proved);
  }
  if (P.Sees.Upvalues || P.Sees.RunningFunctions)
    escape(Result);
  return Result;
}

//===--- Operators --------------------------------------------------------===//

/// Result, provided that no metamethod runs; none does for Plain operands.
Fact Prover::unlessOverloaded(const Instr &I, TypeSet Plain, TypeSet Result) {
  auto IsPlain = [&](const Operand &Arg) { return Arg.Proved.Types.is(Plain); };
  if (Reachable.hasMetatables() && !llvm::all_of(I.Args, IsPlain))
    return AnyValue;
  return {Result};
}

/// Whether whole numbers give one, in a dialect without integers.
bool Prover::staysWhole(Event Op, Fact A, Fact B) const {
  auto X = exactly(A, Constant::Integer), Y = exactly(B, Constant::Integer);
  if (Op == Event::Mod)
    return Y && Y->asInteger() > 0;
  return Op <= Event::Sub && ((X && rt::isUncheckedStep(X->asInteger())) ||
                              (Y && rt::isUncheckedStep(Y->asInteger())));
}

Fact Prover::arithmetic(Instr &I) {
  Fact A = I.Args[0].Proved, B = I.Args[1].Proved;
  I.IsPure = false;
  if (A.Known != NoId && B.Known != NoId && !(A.Types | B.Types).mayBe(Nil)) {
    ConstantId Folded =
        foldArithmetic(P.Constants, I.SubtractsZero ? Event::Add : I.Operation,
                       A.Known, B.Known, Language);
    I.IsPure = Folded != NoId;
    if (I.IsPure)
      return constant(Folded);
  }
  if ((A.Types | B.Types).mayBe(String))
    Reachable.noteStringArithmetic();
  auto AsNumber = [](TypeSet Types) {
    return Types.mayBe(String) || !Types.mayBe(Number) ? Number : Types;
  };
  // A float that is not whole has a bitwise operator look for a handler.
  bool NeedsWhole =
      rt::isBitwise(I.Operation) && Reachable.hasPrimitiveMetatables();
  TypeSet Result =
      numericResult(I.Operation, AsNumber(A.Types), AsNumber(B.Types));
  if (!Language.HasIntegers && !staysWhole(I.Operation, A, B))
    Result |= Float;
  return unlessOverloaded(I, NeedsWhole ? Integer : Number, Result);
}

/// For the instructions that have at most one result and always go on.
Fact Prover::evaluate(Instr &I) {
  switch (I.Is) {
  case Op::Move:
    return I.Args[0].Proved;
  case Op::NewBox:
  case Op::StoreVar:
    writeVariable(I.Id, I.Args[0].Proved);
    return {Box};
  case Op::LoadVar:
    return readVariable(I.Id);
  case Op::GetField:
    return getField(I);
  case Op::SetField:
    setField(I);
    return {};
  case Op::Closure:
    return makeClosure(I);
  case Op::Not:
    return {Boolean};
  case Op::KeepAlive:
  case Op::Observe:
  case Op::Branch:
    return {};
  default:
    break;
  }
  escapeOperands(I);
  switch (I.Is) {
  case Op::GetIndex:
    if (I.Args[0].Proved.Types.mayBe(String) &&
        I.Args[1].Proved.Types.mayBe(String))
      Reachable.noteStringIndex("");
    return AnyValue;
  case Op::NewTable:
  case Op::ConstantTable:
    return {Table};
  case Op::Arithmetic:
    return arithmetic(I);
  case Op::Compare:
    return {Boolean};
  case Op::Length:
    return unlessOverloaded(
        I, Language.HasTableLenAndGC ? String : String | Table, Integer);
  case Op::Concat:
    return unlessOverloaded(I, String | Number, String);
  case Op::ForNext:
    return {I.Args[0].Proved.Types};
  default:
    return AnyValue;
  }
}

//===--- Calls ------------------------------------------------------------===//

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

//===--- Solving ----------------------------------------------------------===//

void Prover::enter(lir::Block &B, const Registers &State) {
  if (!B.Heads)
    return;
  B.Heads->Proved.clear();
  for (Fact F : State)
    B.Heads->Proved.push_back(F.Types);
}

bool Prover::transfer(Instr &I, Registers &State) {
  for (Operand &Arg : I.Args)
    Arg.Proved = Arg.IsConstant ? constant(Arg.Id) : State[Arg.Id];

  bool WereGlobalsOpen = Reachable.isOpen(Library::Globals);
  std::optional<FactList> Results;
  if (I.isCall())
    Results = call(I);
  else if (I.Is == Op::Return)
    Results = listOf(I, 0);
  else if (I.Is == Op::ForEnter)
    Results = enterLoop(I);
  else if (I.Is == Op::Iterate)
    Results = iterate(I);
  else
    Results = FactList{{evaluate(I)}, {}};
  if (!WereGlobalsOpen && Reachable.isOpen(Library::Globals)) {
    P.DoorModule = P.Functions[Current].Module;
    P.Door = I.Range;
  }
  I.NeverReturns = !Results;
  if (!Results)
    return false;

  if (I.Is == Op::Return || I.Is == Op::TailCall)
    returnList(*Results);
  I.Proved.clear();
  for (uint32_t N = 0; N < I.NumResults; ++N) {
    I.Proved.push_back(I.KeepsAll && N == 1 ? Results->Count : (*Results)[N]);
    State[I.Dest + N] = I.Proved.back();
  }
  return true;
}

static void refine(Fact &F, TypeSet To) {
  F.Types = F.Types & To;
  if ((F.Types - Nil).empty())
    F.Known = NoId;
}

bool Prover::follow(const lir::Block &B, unsigned Edge, Registers &State) {
  const Instr &I = B.terminator();
  if (I.Is != Op::Branch)
    return true;
  const Operand &Tested = I.Args[0];
  TypeSet Taken = Edge == 0 ? Truthy : Falsy;
  if (!Tested.Proved.Types.mayBe(Taken))
    return false;
  if (Tested.IsConstant)
    return true;
  refine(State[Tested.Id], Taken);

  const Instr *Test = B.Instrs.size() > 1 ? &I - 1 : nullptr;
  if (Test && Test->Is == Op::Compare && Test->Operation == Event::Eq &&
      Test->Dest == Tested.Id && !Test->Args[0].IsConstant &&
      Test->Args[0].Id != Tested.Id && Test->Args[1].Proved == NilValue) {
    Fact &Compared = State[Test->Args[0].Id];
    refine(Compared, Edge == 0 ? Nil : Any - Nil);
    return !Compared.Types.empty();
  }
  return true;
}

void Prover::solve(FunctionId Id) {
  Current = Id;
  lir::Function &F = P.Functions[Id];
  F.ReachedBlocks = solveForward(F, F.Params, *this);
}

void Prover::run() {
  for (lir::Function &F : P.Functions) {
    F.Params.resize(F.NumParams);
    F.Results.resize(TrackedResults);
  }
  for (Variable &V : P.Variables) {
    if (V.Owner == NoId)
      Reachable.openEverything();
    if (V.Owner == NoId || P.Sees.Upvalues)
      V.Proved = AnyValue;
    else if (V.SelfOf != NoId)
      V.Proved = constant(P.Constants.function(V.SelfOf));
  }
  for (FunctionId Main : P.Mains)
    escape(constant(P.Constants.function(Main)));
  while (!Queue.empty()) {
    solve(Queue.pop());
    applyReach();
  }
  P.Openers = Reachable.openers();
  if (P.Sees.Locals)
    P.Openers.emplace_back("debugger");
  P.HasMetatables = Reachable.hasMetatables();
  P.AreGlobalsClosed = !Reachable.isOpen(Library::Globals);
}

void lir::proveFacts(Program &P) { Prover(P).run(); }
