// How guesses flow through calls, including calls of the standard library.

#include "Analysis/BuiltinResults.h"
#include "Analysis/PointsTo/Solver.h"

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

/// Bounds `pcall(pcall, ...)` and `__call` chains.
static constexpr unsigned MaxCallDepth = 4;
static constexpr size_t MaxReceivers = 128;

/// The functions in S may be called from where we cannot see.
void PointsToSolver::callFromUnknown(SetId S) {
  for (ObjectId Id : Sets[S].Objects) {
    ConstantId Is = Heap.object(Id).Is;
    if (Is == NoId || P.Constants[Is].Is != Constant::Function)
      continue;
    Summary &Callee = Summaries[P.Constants[Is].asFunction()];
    for (Cell &Param : Callee.Params)
      Heap.write(Param, Sets.unknown());
    Heap.write(Callee.Varargs, Sets.unknown());
  }
}

SetList PointsToSolver::merge(const SetList &A, const SetList &B) {
  SetList Both{{}, join(A.Rest, B.Rest)};
  for (size_t N = 0; N < std::max(A.Fixed.size(), B.Fixed.size()); ++N)
    Both.Fixed.push_back(join(A[N], B[N]));
  return Both;
}

void PointsToSolver::returnList(const SetList &Values) {
  auto &Results = Summaries[Heap.Current].Results;
  for (size_t N = 0; N < std::max(Results.size(), Values.Fixed.size()); ++N)
    Heap.write(Results[std::min(N, Results.size() - 1)], Values[N]);
}

SetList PointsToSolver::callFunction(FunctionId Id, const SetList &Args) {
  Summary &Callee = Summaries[Id];
  Callee.IsCalled = true;
  for (size_t N = 0; N < Callee.Params.size(); ++N)
    Heap.write(Callee.Params[N], Args[N]);
  if (P.Functions[Id].IsVararg) {
    for (SetId Extra : Args.dropFront(Callee.Params.size()).Fixed)
      Heap.write(Callee.Varargs, Extra);
    Heap.write(Callee.Varargs, Sets.restrict(Args.Rest, Any - Nil));
  }
  SetList Results;
  for (Cell &Result : Callee.Results)
    Results.Fixed.push_back(Heap.read(Result));
  Results.Rest = Results.Fixed.pop_back_val();
  return Results;
}

SetList PointsToSolver::call(SetId Callee, const SetList &Args) {
  SetList Results;
  if (Callee == SetId() || CallDepth == MaxCallDepth)
    return Results;
  ++CallDepth;
  for (ObjectId Id : Sets[Callee].Objects) {
    if (Sets[Heap.only(Id)].Types.is(Table)) {
      SetList WithSelf = Args;
      WithSelf.Fixed.insert(WithSelf.Fixed.begin(), Heap.only(Id));
      Results = merge(Results,
                      call(Heap.handlers(Heap.only(Id), "__call"), WithSelf));
      continue;
    }
    Constant C = P.Constants[Heap.object(Id).Is];
    Results = merge(Results, C.Is == Constant::Function
                                 ? callFunction(C.asFunction(), Args)
                                 : callBuiltin(C.asBuiltin(), Args));
  }
  if (Sets[Callee].isVague()) {
    for (SetId Arg : Args.Fixed)
      callFromUnknown(Arg);
    Results = merge(Results, {{}, Sets.unknown()});
  }
  --CallDepth;
  return Results;
}

/// A method's `self` is only ever an object that has that method.
SetList PointsToSolver::callMethod(const Instr &I, SetList Args) {
  const PointsToSet &Receivers = Sets[Args[0]];
  std::vector<ObjectId> Candidates(Receivers.Objects.begin(),
                                   Receivers.Objects.end());
  if (Receivers.isVague() &&
      !findBuiltin(Library::String, P.Constants[I.key()].Text, P.language()))
    Candidates = Heap.possibleReceivers(I.key());
  if (Candidates.size() < (Receivers.isVague() ? 1 : 2) ||
      Candidates.size() > MaxReceivers)
    return call(Operands[0], Args);
  std::map<SetId, SetId> ByMethod;
  for (ObjectId Id : Candidates) {
    SetId Handlers = {};
    SetId Method = Heap.getField(Heap.only(Id), I.key(), Handlers);
    if (Handlers != SetId() && !Receivers.isVague())
      return call(Operands[0], Args);
    if (Method != Sets.unknown())
      ByMethod[Method] = join(ByMethod[Method], Heap.only(Id));
  }
  SetList Results;
  for (auto [Method, Self] : ByMethod) {
    Args.Fixed[0] = Self;
    Results = merge(Results, call(Method, Args));
  }
  return Results;
}

SetList PointsToSolver::require() {
  const Instr &I = *CurrentInstr;
  std::optional<std::string_view> Name;
  for (const Value *V : I.Operands)
    if (std::optional<std::string_view> Text = P.stringOf(V))
      Name = Text;
  if (std::optional<Library> Standard =
          findLibrary(Name.value_or(""), P.language()))
    return {{Heap.constant(ConstantPool::library(*Standard))}, nil()};
  SetId Result = {};
  for (size_t N = 1; N < P.Mains.size(); ++N)
    if (!Name || P.Source.Modules[N].Name == *Name)
      Result = join(Result, callFunction(P.Mains[N], {{}, Sets.of(String)})[0]);
  if (Result == SetId() && Heap.ExpectsUnknowns)
    Result = Sets.unknown();
  return {{Result}, Sets.of(String)};
}

SetId PointsToSolver::elementsOf(SetId Table) {
  SetId Handlers = {};
  return Heap.getElement(Table, Sets.of(Integer), Handlers);
}

/// The builtins that move tables and functions about.
SetList PointsToSolver::callBuiltin(Builtin B, const SetList &Args) {
  auto Named = [&](Builtin Other) {
    return Heap.constant(ConstantPool::builtin(Other));
  };
  SetId Handlers = {};
  switch (B) {
  case Builtin::Assert: {
    SetList Results = Args.dropFront(1);
    Results.Fixed.insert(Results.Fixed.begin(), Sets.restrict(Args[0], Truthy));
    return Results;
  }
  case Builtin::GetMetatable:
    return {{join(Heap.getMetatable(Args[0]), nil())}, nil()};
  case Builtin::SetMetatable:
    Heap.setMetatable(Args[0], Args[1]);
    return {{Args[0]}, nil()};
  case Builtin::IPairs:
    return {{Named(Builtin::IPairsStep), Args[0], Sets.of(Integer)}, nil()};
  case Builtin::IPairsStep:
    return {{Sets.of(Integer), Sets.restrict(elementsOf(Args[0]), Any - Nil)},
            nil()};
  case Builtin::Pairs:
    return {{Named(Builtin::Next), Args[0]}, nil()};
  case Builtin::Next: {
    SetId Values = Heap.getElement(Args[0], Sets.unknown(), Handlers);
    return {{Heap.getKeys(Args[0]), Sets.restrict(Values, Any - Nil)}, nil()};
  }
  case Builtin::PCall:
  case Builtin::XPCall: {
    if (B == Builtin::XPCall)
      callFromUnknown(Args[1]);
    SetList Results =
        call(Args[0], Args.dropFront(B == Builtin::PCall ? 1 : 2));
    Results.Fixed.insert(Results.Fixed.begin(), Sets.of(Boolean));
    return Results;
  }
  case Builtin::Load:
    if (!CurrentInstr->isCall() || CurrentInstr->get(attr::Function) == NoId)
      return callOther(B, Args);
    return {{Heap.constant(
                P.Constants.function(CurrentInstr->get(attr::Function)))},
            nil()};
  case Builtin::RawGet:
    return {{Heap.getElement(Args[0], Args[1], Handlers)}, nil()};
  case Builtin::RawSet:
    Heap.setElement(Args[0], Args[1], Args[2]);
    return {{Args[0]}, nil()};
  case Builtin::Require:
    return require();
  case Builtin::Select: {
    if (Sets[Args[0]].Types.is(String))
      return {{Sets.of(Integer)}, nil()};
    SetId All = Args.Rest;
    for (SetId V : Args.dropFront(1).Fixed)
      All = join(All, V);
    return {{}, All};
  }
  case Builtin::TableInsert:
    if (!Args.Fixed.empty())
      Heap.setElement(Args[0], Sets.of(Integer), Args.Fixed.back());
    return {{}, nil()};
  case Builtin::TableMove: {
    SetId To = Args.Fixed.size() > 4 ? Args[4] : Args[0];
    Heap.setElement(To, Sets.of(Integer), elementsOf(Args[0]));
    return {{To}, nil()};
  }
  case Builtin::TableRemove:
    return {{elementsOf(Args[0])}, nil()};
  case Builtin::TableSort: {
    SetId Element = Sets.restrict(elementsOf(Args[0]), Any - Nil);
    call(join(Args[1], Heap.handlers(Element, "__lt")),
         {{Element, Element}, nil()});
    return {{}, nil()};
  }
  case Builtin::TableUnpack:
    return {{}, elementsOf(Args[0])};
  default:
    return callOther(B, Args);
  }
}

SetList PointsToSolver::callOther(Builtin B, const SetList &Args) {
  llvm::SmallVector<TypeSet, 4> ArgTypes;
  uint8_t Flags = 0;
  for (SetId Arg : Args.Fixed) {
    if (Arg == SetId() && !Heap.ExpectsUnknowns)
      return {};
    if (B != Builtin::Type)
      callFromUnknown(Arg);
    ArgTypes.push_back(Sets[Arg].Types & Number);
    Flags |= Sets[Arg].Flags;
  }
  // A number on the command line is nearly always a count.
  if (B == Builtin::ToNumber && (Flags & PointsToSet::CommandLine))
    return {{Sets.of(Integer | Nil)}, nil()};

  BuiltinInfo Info = builtinInfo(B, P.language());
  TypeSet First = (Flags & PointsToSet::Partial) && B != Builtin::MathRandom
                      ? None
                      : dependentResult(B, ArgTypes);
  if (First.empty())
    First = Info.Likely;
  SetId Result = First == Any ? Sets.unknown() : Sets.of(First);
  if (Info.NumResults == 0 || Info.NumResults == 1)
    return {{Result}, nil()};
  if (B == Builtin::StringFind)
    return {{Result, Result}, Sets.of(String | Nil)};
  return {{Result}, B == Builtin::StringGSub ? Sets.of(Integer) : Result};
}
