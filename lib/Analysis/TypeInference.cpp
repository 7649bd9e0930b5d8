// Infers types and identities across the whole program.
//
// This is an optimistic fixed point: nothing is reachable and no value exists
// until shown otherwise. Facts flow through SSA values, captured variables, the
// fields of closed libraries (globals among them), and the parameters and
// results of functions. They do not flow through tables.
//
// A Fact can name the function or library that a value is. Wherever that name
// is lost, by a merge or by a store that we cannot follow, the value *escapes*:
// a function must then expect any arguments, and a library any change.

#include "ABI/WholeNumbers.h"
#include "Analysis/Fold.h"
#include "Analysis/TypeSolver.h"
#include "Analysis/Uses.h"
#include "LIR/Typing.h"

#include <numbers>

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

//===--- The lattice ------------------------------------------------------===//

Fact TypeSolver::constant(ConstantId C) const {
  return {P.Constants[C].tag(), C == ConstantPool::NilId ? NoId : C};
}

Fact TypeSolver::truth(bool MayBeTrue, bool MayBeFalse) const {
  if (MayBeTrue && MayBeFalse)
    return {Boolean};
  return constant(MayBeTrue ? ConstantPool::TrueId : ConstantPool::FalseId);
}

Fact TypeSolver::factOf(const Value *V) const {
  return V->isConstant() ? constant(V->Const)
                         : Found.Functions[Current].Values[V->Number];
}

std::optional<Constant> TypeSolver::exactly(Fact F, Constant::Kind Kind) const {
  if (F.Known == NoId || F.Types.mayBe(Nil) || P.Constants[F.Known].Is != Kind)
    return std::nullopt;
  return P.Constants[F.Known];
}

Fact TypeSolver::join(Fact A, Fact B) {
  TypeSet Types = A.Types | B.Types;
  if ((A.Types - Nil).empty())
    return {Types, B.Known};
  if ((B.Types - Nil).empty() || A.Known == B.Known)
    return {Types, A.Known};
  escape(A);
  escape(B);
  return {Types};
}

bool TypeSolver::widen(Fact &Into, Fact With) {
  Fact Joined = join(Into, With);
  // Escaping may itself have widened Into.
  Joined = join(Joined, Into);
  return std::exchange(Into, Joined) != Joined;
}

void TypeSolver::escape(Fact F) {
  if (F.Known == NoId)
    return;
  Constant C = P.Constants[F.Known];
  if (C.Is == Constant::Library) {
    Reachable.open(C.asLibrary());
  } else if (C.Is == Constant::Builtin &&
             llvm::is_contained(
                 {Builtin::Require, Builtin::Load, Builtin::GetInfo},
                 C.asBuiltin())) {
    Reachable.openEverything();
  } else if (C.Is == Constant::Function) {
    FunctionFacts &Callee = Found.Functions[C.asFunction()];
    if (std::exchange(Callee.Escapes, true))
      return;
    Callee.IsReachable = true;
    Queue.push(C.asFunction());
    for (Fact &Param : Params[C.asFunction()])
      escape(std::exchange(Param, AnyValue));
    for (Fact Result : Callee.Results)
      escape(Result);
  }
}

void TypeSolver::escapeOperands(const Instr &I) {
  for (const Value *V : I.Operands)
    escape(factOf(V));
}

//===--- Libraries and variables ------------------------------------------===//

Fact TypeSolver::initialMember(Library L, std::string_view Name) {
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

TypeSolver::Member &TypeSolver::member(Library L, ConstantId Key) {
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

Fact TypeSolver::getField(const Instr &I) {
  Fact Object = factOf(I.Operands[0]);
  std::string_view Name = P.Constants[I.key()].Text;
  if (Object.Types.mayBe(String) && !Name.empty())
    Reachable.noteStringIndex(Name);
  // As a method, it would be given a string and not a function.
  if (Object.Types.mayBe(String) && Name == "dump" &&
      !isOnlyCalledAsMethod(*I.result()))
    Reachable.noteDump();
  std::optional<Library> From =
      Object.Types.is(String) ? Library::String : libraryOf(P, Object);
  if (!From) {
    escape(Object);
    return AnyValue;
  }
  Fact Read = readMember(*From, I.key());
  Noted.IsPure = !Reachable.isOpen(*From) && !Object.Types.mayBe(Nil);
  return Read;
}

Fact TypeSolver::readMember(Library From, ConstantId Key) {
  Reachable.noteMemberRead(From, P.Constants[Key].Text);
  if (Reachable.isOpen(From))
    return AnyValue;
  Member &Field = member(From, Key);
  Field.ReadBy.add(Current);
  return Field.Value;
}

void TypeSolver::setField(const Instr &I) {
  if (std::optional<Library> Into = libraryOf(P, factOf(I.Operands[0])))
    writeMember(*Into, I.key(), factOf(I.Operands[1]));
  else
    escapeOperands(I);
}

void TypeSolver::writeMember(Library Into, ConstantId Key, Fact V) {
  // Code may now read the global itself, so it has to be there.
  std::string_view Name = P.Constants[Key].Text;
  if (Name == builtinInfo(Builtin::Load, Language).Name &&
      Into == Library::Globals)
    Reachable.openEverything();
  // The runtime finds these by itself: as a string's methods, or for `print`.
  if (Reachable.isOpen(Into) || Into == Library::String ||
      (Name == "tostring" && Language.PrintCallsToString))
    escape(V);
  if (Member &Field = member(Into, Key); widen(Field.Value, V))
    Queue.push(Field.ReadBy);
}

void TypeSolver::applyReach() {
  while (Reachable.takeChange()) {
    for (auto &[Key, Field] : Members)
      if (Reachable.isOpen(Key.first))
        escape(Field.Value);
    for (auto [Id, Facts] : llvm::enumerate(Found.Functions))
      if (Facts.IsReachable)
        Queue.push(Id);
  }
}

Fact TypeSolver::readVariable(VariableId Id) {
  VariableReaders[Id].add(Current);
  return Found.Variables[Id];
}

void TypeSolver::writeVariable(VariableId Id, Fact V) {
  if (widen(Found.Variables[Id], V))
    Queue.push(VariableReaders[Id]);
}

Fact TypeSolver::makeClosure(const Instr &I) {
  const lir::Function &Inner = P.Functions[I.get(attr::Function)];
  for (auto [Var, Held] : llvm::zip(Inner.Upvalues, I.Operands))
    if (P.Variables[Var].In == Variable::Copied)
      writeVariable(Var, factOf(Held));
  if (I.has(Flag::NeverCalled))
    return {types::Function};
  Fact Result = constant(P.Constants.function(Inner.Id));
  if (P.Sees.Upvalues)
    escape(Result);
  return Result;
}

//===--- Operators --------------------------------------------------------===//

/// Result, provided that no metamethod runs; none does for Plain operands.
Fact TypeSolver::unlessOverloaded(const Instr &I, TypeSet Plain,
                                  TypeSet Result) {
  auto IsPlain = [&](const Value *V) { return factOf(V).Types.is(Plain); };
  if (Reachable.hasMetatables() && !llvm::all_of(I.Operands, IsPlain))
    return AnyValue;
  return {Result};
}

Fact TypeSolver::arithmetic(const Instr &I) {
  Fact A = factOf(I.Operands[0]), B = factOf(I.Operands[1]);
  Event Operator = I.operation();
  if (A.Known != NoId && B.Known != NoId && !(A.Types | B.Types).mayBe(Nil)) {
    ConstantId Folded = foldArithmetic(
        P.Constants, I.has(Flag::SubtractsZero) ? Event::Add : Operator,
        A.Known, B.Known, Language);
    Noted.IsPure = Folded != NoId;
    if (Noted.IsPure)
      return constant(Folded);
  }
  if ((A.Types | B.Types).mayBe(String))
    Reachable.noteStringArithmetic();
  auto AsNumber = [](TypeSet Types) {
    return Types.mayBe(String) || !Types.mayBe(Number) ? Number : Types;
  };
  auto RangeOf = [&](Fact F) {
    std::optional<Constant> Known = exactly(F, Constant::Integer);
    return Known ? rt::IntegerRange::exactly(Known->asInteger())
                 : rt::IntegerRange();
  };
  TypeSet Result =
      numericResult(Operator, AsNumber(A.Types), AsNumber(B.Types));
  if (!Language.HasIntegers &&
      !rt::staysWhole(Operator, RangeOf(A), RangeOf(B)))
    Result |= Float;
  // A float that is not whole has a bitwise operator look for a handler.
  bool NeedsWhole =
      rt::isBitwise(Operator) && Reachable.hasPrimitiveMetatables();
  return unlessOverloaded(I, NeedsWhole ? Integer : Number, Result);
}

Fact TypeSolver::compare(const Instr &I) {
  Fact A = factOf(I.Operands[0]), B = factOf(I.Operands[1]);
  if (I.operation() != Event::Eq || (A != NilValue && B != NilValue)) {
    escapeOperands(I);
    return {Boolean};
  }
  // A test for nil runs no handler, and cannot tell closures apart.
  Noted.IsPure = true;
  TypeSet Other = (A == NilValue ? B : A).Types;
  return truth(Other.mayBe(Nil), !Other.is(Nil));
}

/// For the instructions that have at most one result.
Fact TypeSolver::evaluate(const Instr &I) {
  Fact First = I.Operands.empty() ? Fact() : factOf(I.Operands[0]);
  switch (I.Is) {
  case Op::Assume:
    First.Types = First.Types & I.types();
    return First.Types.is(Nil) ? NilValue : First;
  case Op::Expect:
    return First;
  case Op::NewBox:
  case Op::StoreBox:
  case Op::StoreStatic:
    writeVariable(I.get(attr::Variable), First);
    return {Box};
  case Op::GetUpvalue:
    if (P.Variables[I.get(attr::Variable)].In == Variable::Boxed)
      return {Box};
    [[fallthrough]];
  case Op::LoadBox:
  case Op::LoadStatic:
    return readVariable(I.get(attr::Variable));
  case Op::GetField:
    return getField(I);
  case Op::SetField:
    setField(I);
    return {};
  case Op::Closure:
    return makeClosure(I);
  case Op::Compare:
    return compare(I);
  case Op::Not:
    return truth(First.Types.mayBe(Falsy), First.Types.mayBe(Truthy));
  case Op::KeepAlive:
  case Op::Observe:
  case Op::Publish:
  case Op::Branch:
    return {};
  default:
    break;
  }

  // Whatever is not listed above may do anything with its operands.
  escapeOperands(I);
  switch (I.Is) {
  case Op::GetIndex:
    if (First.Types.mayBe(String) && factOf(I.Operands[1]).Types.mayBe(String))
      Reachable.noteStringIndex("");
    if (First.Types.is(String) && factOf(I.Operands[1]).Types.mayBe(String))
      Reachable.noteDump();
    return AnyValue;
  case Op::Arithmetic:
    return arithmetic(I);
  case Op::Length:
    return unlessOverloaded(I, Language.HasTableLen ? String : String | Table,
                            Integer);
  case Op::Concat:
    return unlessOverloaded(I, String | Number, String);
  default:
    return {I.Results.empty() ? None : I.result()->Type};
  }
}

//===--- Solving ----------------------------------------------------------===//

/// Nothing if the instruction is not yet known to complete.
std::optional<FactList> TypeSolver::evaluateAll(const Instr &I) {
  switch (I.Is) {
  case Op::Call:
  case Op::TailCall:
    return call(I);
  case Op::Return:
    return listOf(I, 0);
  case Op::ForPrepare:
    return prepareLoop(I);
  case Op::ForStep:
    return FactList{{{Boolean}, {factOf(I.Operands[0]).Types}}, {}};
  case Op::Iterate:
    return iterate(I);
  default:
    return FactList{{evaluate(I)}, {}};
  }
}

bool TypeSolver::transfer(const Instr &I) {
  bool WereGlobalsOpen = Reachable.isOpen(Library::Globals);
  Noted = {};
  std::optional<FactList> Results = evaluateAll(I);
  if (!WereGlobalsOpen && Reachable.isOpen(Library::Globals))
    Found.Whole.GlobalsEscapeAt = I.Where;

  Noted.NeverCompletes = !Results;
  if (Results && (I.Is == Op::Return || I.Is == Op::TailCall))
    returnList(*Results);
  for (size_t N = 0; Results && N < I.Results.size(); ++N) {
    Fact Result =
        I.has(Flag::AllResults) && N == 1 ? Results->Count : (*Results)[N];
    Found.Functions[Current].Values[I.Results[N]->Number] = Result;
    Noted.NeverCompletes |= Result.Types.empty();
  }
  if (Noted.Callee != NoId || Noted.NeverCompletes || Noted.IsPure)
    Found.Instrs[&I] = Noted;
  else
    Found.Instrs.erase(&I);
  return !Noted.NeverCompletes;
}

bool TypeSolver::isTaken(const Instr &I, size_t Successor) const {
  return I.Is != Op::Branch ||
         factOf(I.Operands[0]).Types.mayBe(Successor == 0 ? Truthy : Falsy);
}

bool TypeSolver::pass(const Value &Argument, const Value &Param) {
  return widen(Found.Functions[Current].Values[Param.Number],
               factOf(&Argument));
}

TypeSolver::TypeSolver(const Program &P)
    : P(P), Language(P.language()), Reachable(P),
      VariableReaders(P.Variables.size()), Callers(P.Functions.size()) {
  for (const lir::Function &F : P.Functions) {
    FunctionFacts &Facts = Found.Functions.emplace_back();
    Facts.Values.resize(F.AllValues.size());
    Facts.Results.resize(TrackedResults);
    Params.emplace_back(F.ParamTypes.size());
  }
  for (const Variable &Var : P.Variables) {
    if (Var.IsEnvironment)
      Reachable.openEverything();
    Found.Variables.push_back(Var.IsEnvironment || P.Sees.Upvalues ? AnyValue
                                                                   : Fact());
  }
}

Inference TypeSolver::run() {
  for (FunctionId Main : P.Mains)
    escape(constant(P.Constants.function(Main)));
  while (!Queue.empty()) {
    Current = Queue.pop();
    const lir::Function &F = P.Functions[Current];
    FunctionFacts &Facts = Found.Functions[Current];
    for (auto [N, Param] : llvm::enumerate(F.front().Params))
      Facts.Values[Param->Number] =
          N ? Params[Current][N - 1] : constant(P.Constants.function(Current));
    // The evaluator may finish the function, with other values in its locals.
    if (P.Sees.Frames)
      returnList({{}, {Integer}});
    solveForward(F, Facts.ReachedBlocks, *this);
    applyReach();
  }

  ProgramFacts &Whole = Found.Whole;
  Whole.RuntimeParts = Reachable.runtimeParts();
  if (P.Sees.Locals)
    Whole.RuntimeParts.emplace_back("debugger");
  Whole.HasMetatables = Reachable.hasMetatables();
  Whole.ObservesLifetimes = Reachable.observesLifetimes();
  Whole.AreGlobalsOpen = Reachable.isOpen(Library::Globals);
  return std::move(Found);
}

Inference lir::inferTypes(const Program &P) { return TypeSolver(P).run(); }
