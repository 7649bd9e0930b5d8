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

#include "ABI/WholeNumbers.h"
#include "Analysis/Fold.h"
#include "Analysis/Passes.h"
#include "Analysis/Prover.h"
#include "Analysis/ResultTypes.h"

#include <numbers>

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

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
  auto RangeOf = [&](Fact F) {
    auto Known = exactly(F, Constant::Integer);
    return Known ? rt::IntegerRange::exactly(Known->asInteger())
                 : rt::IntegerRange();
  };
  return rt::staysWhole(Op, RangeOf(A), RangeOf(B));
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
    return unlessOverloaded(I, Language.HasTableLen ? String : String | Table,
                            Integer);
  case Op::Concat:
    return unlessOverloaded(I, String | Number, String);
  case Op::ForNext:
    return {I.Args[0].Proved.Types};
  default:
    return AnyValue;
  }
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
