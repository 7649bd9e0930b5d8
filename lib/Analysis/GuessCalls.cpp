// How guesses flow through calls, including calls of the standard library.

#include "Analysis/Guesser.h"
#include "Analysis/ResultTypes.h"

using namespace luac;
using namespace luac::lir;
using namespace luac::types;

/// Bounds `pcall(pcall, ...)` and `__call` chains.
static constexpr unsigned MaxCallDepth = 4;
static constexpr size_t MaxReceivers = 128;

/// The functions in S may be called from where we cannot see.
void Guesser::lose(Sources S) {
  for (ObjectId Id : Sets[S].Objects) {
    ConstantId Is = Heap.object(Id).Is;
    if (Is == NoId || P.Constants[Is].Is != Constant::Function)
      continue;
    Summary &Callee = Summaries[P.Constants[Is].asFunction()];
    for (GuessCell &Param : Callee.Params)
      Heap.write(Param, Sets.unknown());
    Heap.write(Callee.Varargs, Sets.unknown());
  }
}

SourceList Guesser::merge(const SourceList &A, const SourceList &B) {
  SourceList Both{{}, join(A.Rest, B.Rest)};
  for (size_t N = 0; N < std::max(A.Fixed.size(), B.Fixed.size()); ++N)
    Both.Fixed.push_back(join(A[N], B[N]));
  return Both;
}

void Guesser::returnList(const SourceList &Values) {
  auto &Results = Summaries[Heap.Current].Results;
  for (size_t N = 0; N < std::max(Results.size(), Values.Fixed.size()); ++N)
    Heap.write(Results[std::min(N, Results.size() - 1)], Values[N]);
}

SourceList Guesser::callFunction(FunctionId Id, const SourceList &Args) {
  Summary &Callee = Summaries[Id];
  Callee.IsCalled = true;
  for (size_t N = 0; N < Callee.Params.size(); ++N)
    Heap.write(Callee.Params[N], Args[N]);
  if (P.Functions[Id].Decl->IsVararg) {
    for (Sources Extra : Args.dropFront(Callee.Params.size()).Fixed)
      Heap.write(Callee.Varargs, Extra);
    Heap.write(Callee.Varargs, Sets.restrict(Args.Rest, Any - Nil));
  }
  SourceList Results;
  for (GuessCell &Result : Callee.Results)
    Results.Fixed.push_back(Heap.read(Result));
  Results.Rest = Results.Fixed.pop_back_val();
  return Results;
}

SourceList Guesser::call(Sources Callee, const SourceList &Args) {
  SourceList Results;
  if (Callee == Sources() || CallDepth == MaxCallDepth)
    return Results;
  ++CallDepth;
  for (ObjectId Id : Sets[Callee].Objects) {
    if (Sets[Heap.only(Id)].Types.is(Table)) {
      SourceList WithSelf = Args;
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
    for (Sources Arg : Args.Fixed)
      lose(Arg);
    Results = merge(Results, {{}, Sets.unknown()});
  }
  --CallDepth;
  return Results;
}

/// A method's `self` is only ever an object that has that method.
SourceList Guesser::callMethod(const Instr &I, SourceList Args) {
  const SourceSet &Receivers = Sets[Args[0]];
  std::vector<ObjectId> Candidates(Receivers.Objects.begin(),
                                   Receivers.Objects.end());
  if (Receivers.isVague() &&
      !findBuiltin(Library::String, P.Constants[I.Id].Text, P.Source.Language))
    Candidates = Heap.possibleReceivers(I.Id);
  if (Candidates.size() < (Receivers.isVague() ? 1 : 2) ||
      Candidates.size() > MaxReceivers)
    return call(Operands[0], Args);
  std::map<Sources, Sources> ByMethod;
  for (ObjectId Id : Candidates) {
    Sources Handlers = {};
    Sources Method = Heap.getField(Heap.only(Id), I.Id, Handlers);
    if (Handlers != Sources() && !Receivers.isVague())
      return call(Operands[0], Args);
    if (Method != Sets.unknown())
      ByMethod[Method] = join(ByMethod[Method], Heap.only(Id));
  }
  SourceList Results;
  for (auto [Method, Self] : ByMethod) {
    Args.Fixed[0] = Self;
    Results = merge(Results, call(Method, Args));
  }
  return Results;
}

SourceList Guesser::require() {
  const Instr &I = *CurrentInstr;
  std::optional<std::string_view> Name;
  for (const Operand &Arg : I.Args)
    if (Arg.IsConstant && P.Constants[Arg.Id].Is == Constant::String)
      Name = P.Constants[Arg.Id].Text;
  if (std::optional<Library> Standard =
          findLibrary(Name.value_or(""), P.Source.Language))
    return {{Heap.constant(ConstantPool::library(*Standard))}, nil()};
  Sources Result = {};
  for (size_t N = 1; N < P.Mains.size(); ++N)
    if (!Name || P.Source.Modules[N].Name == *Name)
      Result = join(Result, callFunction(P.Mains[N], {{}, Sets.of(String)})[0]);
  if (Result == Sources() && Heap.ExpectsUnknowns)
    Result = Sets.unknown();
  return {{Result}, Sets.of(String)};
}

Sources Guesser::elementsOf(Sources Table) {
  Sources Handlers = {};
  return Heap.getElement(Table, Sets.of(Integer), Handlers);
}

/// The builtins that move tables and functions about.
SourceList Guesser::callBuiltin(Builtin B, const SourceList &Args) {
  auto Named = [&](Builtin Other) {
    return Heap.constant(ConstantPool::builtin(Other));
  };
  Sources Handlers = {};
  switch (B) {
  case Builtin::Assert: {
    SourceList Results = Args.dropFront(1);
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
    Sources Values = Heap.getElement(Args[0], Sets.unknown(), Handlers);
    return {{Heap.getKeys(Args[0]), Sets.restrict(Values, Any - Nil)}, nil()};
  }
  case Builtin::PCall:
  case Builtin::XPCall: {
    if (B == Builtin::XPCall)
      lose(Args[1]);
    SourceList Results =
        call(Args[0], Args.dropFront(B == Builtin::PCall ? 1 : 2));
    Results.Fixed.insert(Results.Fixed.begin(), Sets.of(Boolean));
    return Results;
  }
  case Builtin::Load:
    if (CurrentInstr->Precompiled == NoId)
      return callOther(B, Args);
    return {{Heap.constant(P.Constants.function(CurrentInstr->Precompiled))},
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
    Sources All = Args.Rest;
    for (Sources V : Args.dropFront(1).Fixed)
      All = join(All, V);
    return {{}, All};
  }
  case Builtin::TableInsert:
    if (!Args.Fixed.empty())
      Heap.setElement(Args[0], Sets.of(Integer), Args.Fixed.back());
    return {{}, nil()};
  case Builtin::TableMove: {
    Sources To = Args.Fixed.size() > 4 ? Args[4] : Args[0];
    Heap.setElement(To, Sets.of(Integer), elementsOf(Args[0]));
    return {{To}, nil()};
  }
  case Builtin::TableRemove:
    return {{elementsOf(Args[0])}, nil()};
  case Builtin::TableSort: {
    Sources Element = Sets.restrict(elementsOf(Args[0]), Any - Nil);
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

SourceList Guesser::callOther(Builtin B, const SourceList &Args) {
  llvm::SmallVector<TypeSet, 4> ArgTypes;
  uint8_t Flags = 0;
  for (Sources Arg : Args.Fixed) {
    if (Arg == Sources() && !Heap.ExpectsUnknowns)
      return {};
    if (B != Builtin::Type)
      lose(Arg);
    ArgTypes.push_back(Sets[Arg].Types & Number);
    Flags |= Sets[Arg].Flags;
  }
  // A number on the command line is nearly always a count.
  if (B == Builtin::ToNumber && (Flags & SourceSet::CommandLine))
    return {{Sets.of(Integer | Nil)}, nil()};

  BuiltinInfo Info = builtinInfo(B, P.Source.Language);
  TypeSet First = (Flags & SourceSet::Partial) && B != Builtin::MathRandom
                      ? None
                      : dependentResult(B, ArgTypes);
  if (First.empty())
    First = Info.Likely;
  Sources Result = First == Any ? Sets.unknown() : Sets.of(First);
  if (Info.NumResults == 0 || Info.NumResults == 1)
    return {{Result}, nil()};
  if (B == Builtin::StringFind)
    return {{Result, Result}, Sets.of(String | Nil)};
  return {{Result}, B == Builtin::StringGSub ? Sets.of(Integer) : Result};
}
