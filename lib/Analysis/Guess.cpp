// Guesses the types, tables and callees that no proof can give.
//
// This is a points-to analysis over the whole program, sensitive to flow within
// a function and to nothing else. It ignores whatever it cannot see, and it may
// stop short of a fixed point, because a wrong guess costs only time.

#include "Analysis/Guesser.h"
#include "Analysis/Passes.h"
#include "Analysis/ResultTypes.h"
#include "Basic/Numeral.h"

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

/// How often the average instruction may be visited.
static constexpr int64_t VisitsPerInstruction = 40;
static constexpr size_t MaxLikelyTargets = 4;

Guesser::Guesser(Program &P)
    : P(P), Heap(P, Queue), Sets(Heap.Sets), Summaries(P.Functions.size()),
      Variables(P.Variables.size()), Late(P.Constructors.size()) {
  for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    Summaries[Id].Params.resize(P.Functions[Id].NumParams);
  for (VariableId Id = 0; Id < P.Variables.size(); ++Id) {
    const Variable &Var = P.Variables[Id];
    if (Var.Owner == NoId)
      Variables[Id].Value =
          Heap.constant(ConstantPool::library(Library::Globals));
    else if (Var.SelfOf != NoId)
      Variables[Id].Value = Heap.constant(P.Constants.function(Var.SelfOf));
  }
  for (uint32_t Id = 0; Id < P.Constructors.size(); ++Id)
    if (!P.Constructors[Id].Data.empty())
      Heap.describeData(Heap.constructed(Id), P.Constructors[Id].Source);
  Summaries[P.Mains[0]].Varargs.Value =
      Sets.intern({String, SourceSet::CommandLine});
}

Guess Guesser::guessOf(Sources S, TypeSet Proved) const {
  TypeSet Types = Sets[S].Types & Proved;
  return {Types, Types.empty() || (Sets[S].Flags & SourceSet::Partial)};
}

void Guesser::noteTargets(Instr &I, Sources Callees) {
  I.LikelyTargets.clear();
  for (ObjectId Id : Sets[Callees].Objects)
    if (Sets[Heap.only(Id)].Types.is(types::Function))
      I.LikelyTargets.push_back(Heap.object(Id).Is);
  if (I.LikelyTargets.size() > MaxLikelyTargets)
    I.LikelyTargets.clear();
}

//===--- Instructions -----------------------------------------------------===//

/// The register that holds a count of results stands for those after the first.
SourceList Guesser::listOf(const Instr &I, size_t First) {
  SourceList List{{Operands.begin() + First, Operands.end()}, nil()};
  if (I.Rest == Tail::Results)
    List.Rest = List.Fixed.pop_back_val();
  else if (I.Rest == Tail::Varargs)
    List.Rest = Heap.read(Summaries[Heap.Current].Varargs);
  if (I.Delegates) {
    auto [It, IsNew] = Delegators.try_emplace(&I);
    if (IsNew)
      It->second = Heap.addTable();
    Sources Metatable = Heap.only(It->second);
    Heap.setField(Metatable, Heap.IndexKey, List.Fixed.back());
    List.Fixed.back() = Metatable;
  }
  return List;
}

/// Plain, and whatever the operands' handlers return.
Sources Guesser::overloaded(Instr &I, std::string_view Event, Sources Plain) {
  Sources Handlers = {};
  for (Sources V : Operands)
    Handlers = join(Handlers, Heap.handlers(V, Event));
  I.IsOverloaded = Handlers != Sources();
  noteTargets(I, Handlers);
  if (!I.IsOverloaded)
    return Plain;
  return join(Plain,
              call(Handlers, {{Operands[0], Operands.back()}, nil()})[0]);
}

/// In a dialect without integers, two kinds of product are likely to outgrow a
/// whole number: one of three variables, and a step of a hash or a random
/// generator.
static void guessProduct(const Program &P, const Instr &I, uint8_t OperandFlags,
                         SourceSet &Result) {
  auto IsLarge = [&](const Operand &Arg) {
    return Arg.IsConstant && P.Constants[Arg.Id].Is == Constant::Integer &&
           P.Constants[Arg.Id].asInteger() > MaxWhole >> 32;
  };
  bool OfVariables = !I.Args[0].IsConstant && !I.Args[1].IsConstant;
  if (llvm::any_of(I.Args, IsLarge) ||
      (OfVariables && (OperandFlags & SourceSet::Product)))
    Result.Types |= Float;
  if (OfVariables)
    Result.Flags |= SourceSet::Product;
}

Sources Guesser::arithmetic(Instr &I) {
  static constexpr std::string_view Events[] = {
      "__add",  "__sub", "__mul",  "__mod", "__pow", "__div", "__idiv",
      "__band", "__bor", "__bxor", "__shl", "__shr", "__unm", "__bnot"};
  const SourceSet &A = Sets[Operands[0]], &B = Sets[Operands[1]];
  auto AsNumber = [](const SourceSet &S) {
    if (S.Types.mayBe(Number))
      return S.Types & Number;
    // An unknown number goes along with the other operand.
    return (S.Flags & SourceSet::Partial) || S.Types.mayBe(String) ? Integer
                                                                   : None;
  };
  Sources Plain = {};
  if (!AsNumber(A).empty() && !AsNumber(B).empty()) {
    SourceSet Result{numericResult(I.Operation, AsNumber(A), AsNumber(B))};
    if (Result.Types.is(Integer) && !rt::isBitwise(I.Operation))
      Result.Flags = (A.Flags | B.Flags) & SourceSet::Partial;
    if (!P.Source.Language.HasIntegers && I.Operation == Event::Mul)
      guessProduct(P, I, A.Flags | B.Flags, Result);
    Plain = Sets.intern(Result);
  }
  return overloaded(I, Events[static_cast<unsigned>(I.Operation)], Plain);
}

Sources Guesser::newTable(const Instr &I) {
  const Constructor &Source = P.Constructors[I.Id];
  Late[I.Id].RunsOnce = !CurrentBlock->RunsOften;
  Sources Table = Heap.only(Heap.constructed(I.Id));
  for (uint32_t N = 0; N < Source.NumGiven; ++N)
    Heap.setField(Table, Source.Keys[N], Operands[N]);
  SourceList Elements = listOf(I, Source.NumGiven);
  if (I.Rest != Tail::None)
    Elements.Fixed.push_back(Sets.restrict(Elements.Rest, Any - Nil));
  for (Sources V : Elements.Fixed)
    Heap.setElement(Table, Sets.of(Integer), V);
  return Table;
}

Sources Guesser::load(const Instr &I) {
  Sources Handlers = {};
  Sources Key = I.Is == Op::GetField ? Sets.of(String) : Operands[1];
  Sources Found = I.Is == Op::GetField
                      ? Heap.getField(Operands[0], I.Id, Handlers)
                      : Heap.getElement(Operands[0], Key, Handlers);
  return join(Found, call(Handlers, {{Operands[0], Key}, nil()})[0]);
}

void Guesser::store(const Instr &I) {
  Sources Key = I.Is == Op::SetField ? Sets.of(String) : Operands[1];
  if (I.Is == Op::SetField)
    Heap.setField(Operands[0], I.Id, Operands[1]);
  else
    Heap.setElement(Operands[0], Key, Operands[2]);
  if (!Sets[Operands[0]].isVague())
    call(Heap.handlers(Operands[0], "__newindex"),
         {{Operands[0], Key, Operands.back()}, nil()});
}

Sources Guesser::evaluate(Instr &I) {
  switch (I.Is) {
  case Op::Move:
  case Op::ForNext:
    return Operands[0];
  case Op::NewBox:
  case Op::StoreVar:
    Heap.write(Variables[I.Id], Operands[0]);
    return {};
  case Op::LoadVar:
    return Heap.read(Variables[I.Id]);
  case Op::GetField:
  case Op::GetIndex:
    return load(I);
  case Op::SetField:
  case Op::SetIndex:
  case Op::InitIndex:
    store(I);
    return {};
  case Op::InitList:
    for (Sources V : listOf(I, 1).Fixed)
      Heap.setElement(Operands[0], Sets.of(Integer), V);
    return {};
  case Op::NewTable:
    return newTable(I);
  case Op::ConstantTable:
    return Heap.only(Heap.constructed(I.Id));
  case Op::Arithmetic:
    return arithmetic(I);
  case Op::Compare:
    overloaded(I,
               I.Operation == Event::Eq   ? "__eq"
               : I.Operation == Event::Lt ? "__lt"
                                          : "__le",
               {});
    return Sets.of(Boolean);
  case Op::Not:
    return Sets.of(Boolean);
  case Op::Length:
    return overloaded(I, "__len", Sets.of(Integer));
  case Op::Concat:
    return overloaded(I, "__concat", Sets.of(String));
  case Op::Closure:
    for (size_t N = 0; N < I.Args.size(); ++N)
      if (VariableId Var = P.Functions[I.Id].Upvalues[N];
          P.Variables[Var].Owner == Heap.Current)
        Heap.write(Variables[Var], Operands[N]);
    return Heap.constant(P.Constants.function(I.Id));
  default:
    return {};
  }
}

SourceList Guesser::evaluateAll(Instr &I) {
  switch (I.Is) {
  case Op::Call:
  case Op::TailCall:
    return I.Id == NoId ? call(Operands[0], listOf(I, 1))
                        : callMethod(I, listOf(I, 1));
  case Op::Return:
    return listOf(I, 0);
  case Op::Vararg:
    if (I.Counts)
      return {{Sets.of(Integer)}, nil()};
    return {{}, Heap.read(Summaries[Heap.Current].Varargs)};
  case Op::ForEnter: {
    const SourceSet &Start = Sets[Operands[0]], &Step = Sets[Operands[2]];
    // Loops over floats are rare enough to need evidence.
    TypeSet Counter = (Start.Types | Step.Types) & Float;
    if (!Start.Types.is(Float) && !Step.Types.is(Float))
      Counter |= Integer;
    return {{}, Sets.of(Counter)};
  }
  case Op::Iterate: {
    SourceList Step = call(Operands[0], {{Operands[1], Operands[2]}, nil()});
    Sources Key = Sets.restrict(Step[0], Any - Nil);
    Step = Step.dropFront(1);
    Step.Fixed.insert(Step.Fixed.begin(), {Key, Sets.of(Integer), Key});
    return Step;
  }
  default:
    return {{evaluate(I)}};
  }
}

//===--- Solving ----------------------------------------------------------===//

void Guesser::enter(lir::Block &B, const Registers &State) {
  CurrentBlock = &B;
  if (!B.Heads || Now != Phase::Annotating)
    return;
  B.Heads->Likely.clear();
  for (Sources S : State)
    B.Heads->Likely.push_back(guessOf(S));
}

bool Guesser::transfer(Instr &I, Registers &State) {
  --Budget;
  CurrentInstr = &I;
  Operands.clear();
  for (const Operand &Arg : I.Args)
    Operands.push_back(Arg.IsConstant ? Heap.constant(Arg.Id) : State[Arg.Id]);
  SourceList Results = evaluateAll(I);
  if (I.Is == Op::Return || I.Is == Op::TailCall)
    returnList(Results);
  for (uint32_t N = 0; N < I.NumResults; ++N)
    State[I.Dest + N] = Results[N];
  if (I.KeepsAll) {
    SourceList Rest = Results.dropFront(1);
    State[I.Dest + 1] = Rest.Rest;
    for (Sources V : Rest.Fixed)
      State[I.Dest + 1] = join(State[I.Dest + 1], V);
  }

  if (Now == Phase::FindingFields && I.Is == Op::SetField)
    noteStore(I);
  if (Now != Phase::Annotating)
    return true;
  for (size_t N = 0; N < I.Args.size(); ++N)
    I.Args[N].Likely = guessOf(Operands[N], I.Args[N].Proved.Types);
  I.Likely = guessOf(Results[0]);
  if ((I.Is >= Op::GetField && I.Is <= Op::SetIndex) || I.Is == Op::Length)
    guessAccess(I);
  if (I.isCall() || I.Is == Op::Iterate)
    noteTargets(I, Operands[0]);
  return true;
}

/// What is left of S after a test of its type.
Sources Guesser::narrow(Sources S, TypeSet To) {
  SourceSet Left = Sets[S];
  Left.Types = Left.Types & To;
  llvm::erase_if(Left.Objects, [&](ObjectId Id) {
    return !Sets[Heap.only(Id)].Types.mayBe(To);
  });
  if (!To.mayBe(Table | types::Function))
    Left.Flags &= ~SourceSet::Many;
  if (To.isSingle() && (Left.Flags & SourceSet::Partial))
    Left.Types = To;
  return Sets.intern(Left);
}

bool Guesser::follow(const lir::Block &B, unsigned Edge, Registers &State) {
  const Instr &I = B.terminator();
  if (I.Is == Op::Branch && !I.Args[0].IsConstant) {
    Sources &Tested = State[I.Args[0].Id];
    Tested = Sets.restrict(Tested, Edge == 0 ? Truthy : Falsy);
  }
  if (I.Is == Op::Branch && !I.TestsFor.empty())
    State[I.Id] =
        narrow(State[I.Id], Edge == 0 ? I.TestsFor : Any - I.TestsFor);
  return true;
}

void Guesser::solve(FunctionId Id) {
  if (!P.Functions[Id].IsReachable)
    return;
  Heap.Current = Id;
  Registers Entry;
  for (GuessCell &Param : Summaries[Id].Params)
    Entry.push_back(Heap.read(Param));
  solveForward(P.Functions[Id], std::move(Entry), *this);
}

void Guesser::visitAll(Phase For) {
  Now = For;
  for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    solve(Id);
}

void Guesser::solveQueued() {
  Budget = 0;
  visitAll(Phase::Solving);
  Budget = std::max<int64_t>(-Budget * VisitsPerInstruction / 2, 200000);
  while (!Queue.empty() && Budget > 0)
    solve(Queue.pop());
}

void Guesser::run() {
  solveQueued();
  // Whatever is still empty comes from somewhere that we cannot see.
  Heap.ExpectsUnknowns = true;
  for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    if (!Summaries[Id].IsCalled && !P.Functions[Id].isMain())
      lose(Heap.constant(P.Constants.function(Id)));
  solveQueued();
  visitAll(Phase::FindingFields);
  extendConstructors();
  layOutRecords(P);
  visitAll(Phase::Annotating);
}

void lir::makeGuesses(Program &P) { Guesser(P).run(); }
