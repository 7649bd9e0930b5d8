// Guesses the types, tables and callees that no proof can give.
//
// This is a points-to analysis over the whole program, sensitive to flow within
// a function and to nothing else. It ignores whatever it cannot see, and it may
// stop short of a fixed point, because a wrong guess costs only time.

#include "Analysis/PointsTo/Solver.h"
#include "Analysis/BuiltinResults.h"
#include "Basic/Numeral.h"

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

/// How often the average instruction may be visited.
static constexpr int64_t VisitsPerInstruction = 40;
static constexpr size_t MaxLikelyCallees = 4;

PointsToSolver::PointsToSolver(const Program &P)
    : P(P), Heap(P, Queue), Sets(Heap.Sets), Summaries(P.Functions.size()),
      Variables(P.Variables.size()), Late(P.Constructors.size()) {
  for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    Summaries[Id].Params.resize(P.Functions[Id].ParamTypes.size());
  for (auto [Var, Holds] : llvm::zip(P.Variables, Variables))
    if (Var.IsEnvironment)
      Holds.Value = Heap.constant(ConstantPool::library(Library::Globals));
  for (uint32_t Id = 0; Id < P.Constructors.size(); ++Id)
    if (!P.Constructors[Id].Data.empty() && P.Constructors[Id].Source)
      Heap.describeData(Heap.constructed(Id), P.Constructors[Id].Source);
  if (!P.Mains.empty())
    Summaries[P.Mains[0]].Varargs.Value =
        Sets.intern({String, PointsToSet::CommandLine});
}

SetId PointsToSolver::setOf(const Value *V) {
  return V->isConstant() ? Heap.constant(V->Const) : Values[V->Number];
}

Guess PointsToSolver::guessOf(SetId S, TypeSet Proved) const {
  TypeSet Types = Sets[S].Types & Proved;
  return {Types, Types.empty() || (Sets[S].Flags & PointsToSet::Partial)};
}

void PointsToSolver::noteCallees(SetId Callees) {
  Likely.Callees.clear();
  for (ObjectId Id : Sets[Callees].Objects)
    if (Sets[Heap.only(Id)].Types.is(types::Function))
      Likely.Callees.push_back(Heap.object(Id).Is);
  if (Likely.Callees.size() > MaxLikelyCallees)
    Likely.Callees.clear();
}

//===--- Instructions -----------------------------------------------------===//

/// The value that is a count of results stands for those after the first.
SetList PointsToSolver::listOf(const Instr &I, size_t First) {
  SetList List{{Operands.begin() + First, Operands.end()}, nil()};
  if (I.Rest == Tail::Results)
    List.Rest = List.Fixed.pop_back_val();
  else if (I.Rest == Tail::Varargs)
    List.Rest = Heap.read(Summaries[Heap.Current].Varargs);
  if (I.has(Flag::Delegates)) {
    auto [It, IsNew] = Delegators.try_emplace(&I);
    if (IsNew)
      It->second = Heap.addTable();
    SetId Metatable = Heap.only(It->second);
    Heap.setField(Metatable, Heap.IndexKey, List.Fixed.back());
    List.Fixed.back() = Metatable;
  }
  return List;
}

/// Plain, and whatever the operands' handlers return.
SetId PointsToSolver::overloaded(std::string_view Event, SetId Plain) {
  SetId Handlers = {};
  for (SetId V : Operands)
    Handlers = join(Handlers, Heap.handlers(V, Event));
  Likely.set(Hunch::Overloaded, Handlers != SetId());
  noteCallees(Handlers);
  if (Handlers == SetId())
    return Plain;
  return join(Plain,
              call(Handlers, {{Operands[0], Operands.back()}, nil()})[0]);
}

/// In a dialect without integers, two kinds of product are likely to outgrow a
/// whole number: one of three variables, and a step of a hash or a random
/// generator.
static void guessProduct(const Program &P, const Instr &I, uint8_t OperandFlags,
                         PointsToSet &Result) {
  auto IsLarge = [&](const Value *V) {
    return P.integerOf(V).value_or(0) > MaxWhole >> 32;
  };
  bool OfVariables =
      !I.Operands[0]->isConstant() && !I.Operands[1]->isConstant();
  if (llvm::any_of(I.Operands, IsLarge) ||
      (OfVariables && (OperandFlags & PointsToSet::Product)))
    Result.Types |= Float;
  if (OfVariables)
    Result.Flags |= PointsToSet::Product;
}

SetId PointsToSolver::arithmetic(const Instr &I) {
  static constexpr std::string_view Events[] = {
      "__add",  "__sub", "__mul",  "__mod", "__pow", "__div", "__idiv",
      "__band", "__bor", "__bxor", "__shl", "__shr", "__unm", "__bnot"};
  const PointsToSet &A = Sets[Operands[0]], &B = Sets[Operands[1]];
  auto AsNumber = [](const PointsToSet &S) {
    if (S.Types.mayBe(Number))
      return S.Types & Number;
    // An unknown number goes along with the other operand.
    return (S.Flags & PointsToSet::Partial) || S.Types.mayBe(String) ? Integer
                                                                     : None;
  };
  SetId Plain = {};
  if (!AsNumber(A).empty() && !AsNumber(B).empty()) {
    PointsToSet Result{numericResult(I.operation(), AsNumber(A), AsNumber(B))};
    if (Result.Types.is(Integer) && !rt::isBitwise(I.operation()))
      Result.Flags = (A.Flags | B.Flags) & PointsToSet::Partial;
    if (!P.language().HasIntegers && I.operation() == Event::Mul)
      guessProduct(P, I, A.Flags | B.Flags, Result);
    Plain = Sets.intern(Result);
  }
  return overloaded(Events[static_cast<unsigned>(I.operation())], Plain);
}

SetId PointsToSolver::newTable(const Instr &I) {
  uint32_t Id = I.get(attr::Constructor);
  const Constructor &Source = P.Constructors[Id];
  Late[Id].RunsOnce = I.Parent->Runs != Frequency::Hot;
  Late[Id].MadeBy = I.Parent->Parent;
  SetId Table = Heap.only(Heap.constructed(Id));
  for (uint32_t N = 0; N < Source.NumGiven; ++N)
    Heap.setField(Table, Source.Keys[N], Operands[N]);
  SetList Elements = listOf(I, Source.NumGiven);
  if (I.Rest != Tail::None)
    Elements.Fixed.push_back(Sets.restrict(Elements.Rest, Any - Nil));
  for (SetId V : Elements.Fixed)
    Heap.setElement(Table, Sets.of(Integer), V);
  return Table;
}

SetId PointsToSolver::load(const Instr &I) {
  SetId Handlers = {};
  SetId Key = I.Is == Op::GetField ? Sets.of(String) : Operands[1];
  SetId Found = I.Is == Op::GetField
                    ? Heap.getField(Operands[0], I.key(), Handlers)
                    : Heap.getElement(Operands[0], Key, Handlers);
  return join(Found, call(Handlers, {{Operands[0], Key}, nil()})[0]);
}

void PointsToSolver::store(const Instr &I) {
  SetId Key = I.Is == Op::SetField ? Sets.of(String) : Operands[1];
  if (I.Is == Op::SetField)
    Heap.setField(Operands[0], I.key(), Operands[1]);
  else
    Heap.setElement(Operands[0], Key, Operands[2]);
  if (!Sets[Operands[0]].isVague())
    call(Heap.handlers(Operands[0], "__newindex"),
         {{Operands[0], Key, Operands.back()}, nil()});
}

SetId PointsToSolver::evaluate(const Instr &I) {
  switch (I.Is) {
  case Op::Assume:
    // Objects do not survive a restriction that leaves out tables.
    return I.types().mayBe(Table) || I.types().is(Falsy)
               ? Sets.restrict(Operands[0], I.types())
               : Operands[0];
  case Op::Reload:
    return Operands[0];
  case Op::Expect:
    return narrow(Operands[0], TypeSet::fromMask(I.get(attr::Hint)));
  case Op::NewBox:
  case Op::StoreBox:
  case Op::StoreStatic:
    Heap.write(Variables[I.get(attr::Variable)], Operands[0]);
    return {};
  case Op::GetUpvalue:
  case Op::LoadBox:
  case Op::LoadStatic:
    return I.result()->is(Box) ? SetId()
                               : Heap.read(Variables[I.get(attr::Variable)]);
  case Op::VarargCount:
    return Sets.of(Integer);
  case Op::GetField:
  case Op::GetIndex:
    return load(I);
  case Op::SetField:
  case Op::SetIndex:
  case Op::InitIndex:
    store(I);
    return {};
  case Op::InitList:
    for (SetId V : listOf(I, 1).Fixed)
      Heap.setElement(Operands[0], Sets.of(Integer), V);
    return {};
  case Op::NewTable:
    return newTable(I);
  case Op::ConstantTable:
    return Heap.only(Heap.constructed(I.get(attr::Constructor)));
  case Op::Arithmetic:
    return arithmetic(I);
  case Op::Compare:
    overloaded(I.operation() == Event::Eq   ? "__eq"
               : I.operation() == Event::Lt ? "__lt"
                                            : "__le",
               {});
    return Sets.of(Boolean);
  case Op::Not:
    return Sets.of(Boolean);
  case Op::Length:
    return overloaded("__len", Sets.of(Integer));
  case Op::Concat:
    return overloaded("__concat", Sets.of(String));
  case Op::Closure:
    for (auto [Var, Held] :
         llvm::zip(P.Functions[I.get(attr::Function)].Upvalues, Operands))
      Heap.write(Variables[Var], Held);
    return Heap.constant(P.Constants.function(I.get(attr::Function)));
  default:
    return {};
  }
}

SetList PointsToSolver::evaluateAll(const Instr &I) {
  switch (I.Is) {
  case Op::Call:
  case Op::TailCall:
    return I.key() == NoId ? call(Operands[0], listOf(I, 1))
                           : callMethod(I, listOf(I, 1));
  case Op::Adjust:
  case Op::Return:
    return listOf(I, 0);
  case Op::ForStep:
    return {{Sets.of(Boolean), Operands[0]}};
  case Op::ForPrepare: {
    const PointsToSet &Start = Sets[Operands[0]], &Step = Sets[Operands[2]];
    // Loops over floats are rare enough to need evidence.
    TypeSet Counter = (Start.Types | Step.Types) & Float;
    if (!Start.Types.is(Float) && !Step.Types.is(Float))
      Counter |= Integer;
    return {{Sets.of(Boolean)}, Sets.of(Counter)};
  }
  case Op::Iterate: {
    SetList Step = call(Operands[0], {{Operands[1], Operands[2]}, nil()});
    SetId Key = Sets.restrict(Step[0], Any - Nil);
    Step = Step.dropFront(1);
    Step.Fixed.insert(Step.Fixed.begin(),
                      {Sets.of(Boolean), Sets.of(Integer), Key});
    return Step;
  }
  default:
    return {{evaluate(I)}};
  }
}

/// What is left of S after a test of its type.
SetId PointsToSolver::narrow(SetId S, TypeSet To) {
  PointsToSet Left = Sets[S];
  Left.Types = Left.Types & To;
  llvm::erase_if(Left.Objects, [&](ObjectId Id) {
    return !Sets[Heap.only(Id)].Types.mayBe(To);
  });
  if (!To.mayBe(Table | types::Function))
    Left.Flags &= ~PointsToSet::Many;
  if (To.isSingle() && (Left.Flags & PointsToSet::Partial))
    Left.Types = To;
  return Sets.intern(Left);
}

//===--- Solving ----------------------------------------------------------===//

void PointsToSolver::report(const Instr &I) {
  if (I.Is == Op::GetField || I.Is == Op::SetField || I.Is == Op::GetIndex ||
      I.Is == Op::SetIndex || I.Is == Op::Length)
    guessAccess(I);
  if (I.isCall() || I.Is == Op::Iterate)
    noteCallees(Operands[0]);
  if (I.isCall() && (Sets[Operands[0]].Types - Falsy) == Table) {
    SetId Handlers = Heap.handlers(Operands[0], "__call");
    Likely.set(Hunch::Overloaded, Handlers != SetId());
    noteCallees(Handlers);
  }
  InstrGuesses All = {Likely, {}, {}};
  for (auto [V, Set] : llvm::zip(I.Operands, Operands))
    All.Operands.push_back(guessOf(Set, V->Type));
  for (const Value *V : I.Results)
    All.Results.push_back(guessOf(setOf(V), V->Type));
  Consume(I, All);
}

bool PointsToSolver::transfer(const Instr &I) {
  if (I.may(effect::Pinned))
    return true;
  --Budget;
  CurrentInstr = &I;
  Likely = {};
  Operands.clear();
  for (const Value *V : I.Operands)
    Operands.push_back(setOf(V));

  SetList Results = evaluateAll(I);
  if (I.Is == Op::Return || I.Is == Op::TailCall)
    returnList(Results);
  for (auto [N, V] : llvm::enumerate(I.Results))
    Values[V->Number] = Results[N];
  if (I.has(Flag::AllResults)) {
    SetList Rest = Results.dropFront(1);
    for (SetId V : Rest.Fixed)
      Rest.Rest = join(Rest.Rest, V);
    Values[I.Results[1]->Number] = Rest.Rest;
  }

  if (Now == Phase::FindingFields && I.Is == Op::SetField)
    noteStore(I);
  if (Now == Phase::Guessing)
    report(I);
  return true;
}

bool PointsToSolver::pass(const Value &Argument, const Value &Param) {
  SetId Joined = join(Values[Param.Number], setOf(&Argument));
  return std::exchange(Values[Param.Number], Joined) != Joined;
}

void PointsToSolver::solve(FunctionId Id) {
  const lir::Function &F = P.Functions[Id];
  if (!F.IsReachable)
    return;
  Heap.Current = Id;
  Values.assign(F.AllValues.size(), {});
  for (auto [N, Param] : llvm::enumerate(F.front().Params))
    Values[Param->Number] = N ? Heap.read(Summaries[Id].Params[N - 1])
                              : Heap.constant(P.Constants.function(Id));
  llvm::BitVector Reached;
  solveForward(F, Reached, *this);
}

void PointsToSolver::visitAll(Phase For) {
  Now = For;
  for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    solve(Id);
}

void PointsToSolver::solveQueued() {
  Budget = 0;
  visitAll(Phase::Solving);
  Budget = std::max<int64_t>(-Budget * VisitsPerInstruction / 2, 200000);
  while (!Queue.empty() && Budget > 0)
    solve(Queue.pop());
}

void PointsToSolver::solveAll() {
  solveQueued();
  // Whatever is still empty comes from somewhere that we cannot see.
  Heap.ExpectsUnknowns = true;
  for (const lir::Function &F : P.Functions)
    if (!Summaries[F.Id].IsCalled && !(F.IsMain && F.Module == 0))
      callFromUnknown(Heap.constant(P.Constants.function(F.Id)));
  solveQueued();
}

void PointsToSolver::guessAll(GuessConsumer Consumer) {
  Consume = Consumer;
  visitAll(Phase::Guessing);
}

PointsTo::PointsTo(const Program &P)
    : Solver(std::make_unique<PointsToSolver>(P)) {
  Solver->solveAll();
}

PointsTo::~PointsTo() = default;

std::vector<LateKeys> PointsTo::findLateKeys() {
  return Solver->findLateKeys();
}

void PointsTo::guessAll(GuessConsumer Consumer) { Solver->guessAll(Consumer); }
