// A library's unused functions must not make a program pay for what they could
// do, such as call `load`. They are stored in its table, where type inference
// cannot follow them, so this analysis does.
//
// It is an inclusion-based points-to analysis that builds the call graph as it
// goes. Unlike the one in PointsTo/, it is sound. Its objects are closures,
// tables without metatables, and the values of standard globals. An object
// *escapes* at any operation that has no case here. It is then used, and so is
// all that it holds or returns, and it may be given anything.

#include "Analysis/UnusedValues.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"

#include <functional>
#include <map>

using namespace luac;
using namespace luac::lir;

/// A value that may be more objects than this lets the rest escape.
static constexpr size_t MaxObjects = 32;
/// The analysis is cubic at worst. Past this much work it proves nothing.
static constexpr int64_t StepsPerInstruction = 50;

namespace {

struct Object;
using Action = std::function<void(Object &)>;

/// The objects that a value, a variable or a field may be. Nil and the booleans
/// are none, since nothing can be done with them.
struct Node {
  llvm::SmallVector<Object *, 1> Objects;
  /// Each is applied to each object, whichever comes first.
  llvm::SmallVector<const Action *, 1> Actions;
};

struct Object {
  enum Kind : uint8_t { Unknown, Globals, Standard, Next, Closure, Table } Is;
  /// The instruction that gives it, for the last four kinds.
  const Instr *Source = nullptr;
  bool IsUsed = false, Escapes = false;
  std::map<ConstantId, Node *> Fields = {};
  /// What was stored under a computed key, and what is under any key.
  Node *Computed = nullptr, *All = nullptr;
  /// What a metatable may give in a table's place.
  Node *Handled = nullptr;
  /// The tables that a loop copies it into, key by key.
  std::vector<Object *> Copies = {};
};

class Solver {
public:
  explicit Solver(const Program &P);
  std::vector<const Instr *> run();

private:
  Node &newNode() { return Nodes.emplace_back(); }
  Object &newObject(Object::Kind Is, const Instr *Source = nullptr);
  Node &node(const Value *V);
  std::string_view nameOf(const Object &O) const {
    return O.Is == Object::Standard ? P.Constants[O.Source->key()].Text : "";
  }
  void add(Node &To, Object &New);
  void forEach(Node &In, Action Do);
  void flow(Node &From, Node &To);
  void escape(Object &O);
  void escape(Node &N);
  void access(Object &O, ConstantId Key);
  void escapeOperands(const Instr &I, size_t First = 0);
  void loseResults(const Instr &I, size_t First = 0);

  Node &field(Object &Table, ConstantId Key);
  Node &anyField(Object &Table);
  void load(const Instr &I, Node &From, ConstantId Key);
  void store(Node &Into, ConstantId Key, Node &Stored);
  void copy(Object &From, Object &To);
  void storeComputed(const Instr &I);
  void newTable(const Instr &I);
  void iterate(const Instr &I);

  Node &resultOf(const Instr &I);
  void callFunction(const Instr &I, const Function &Callee);
  bool callStandard(const Instr &I, std::string_view Name);
  bool require(const Value *Name, Node &Result);
  void call(const Instr &I, Object &Callee);
  void visit(const Instr &I);
  void reach(const Function &F);

  const Program &P;
  std::deque<Node> Nodes;
  std::deque<Object> Objects;
  llvm::DenseMap<const Value *, Node *> Values;
  std::vector<Node> Variables, Results;
  std::vector<bool> IsReached;
  llvm::StringMap<FunctionId> Modules;
  /// What `require` may give in a bundled module's place.
  Node Substitutes;
  Object &Unknown, &Globals;
  std::deque<Action> Actions;
  /// Deferred, to keep the native stack shallow.
  std::vector<std::pair<const Action *, Object *>> Pending;
};

} // namespace

/// The key of a field that is named, or NoId for one that is computed.
static ConstantId keyOf(const Value *Key) {
  return Key->isConstant() && Key->is(types::String) ? Key->Const : NoId;
}

//===--- Constraints ------------------------------------------------------===//

Solver::Solver(const Program &P)
    : P(P), Variables(P.Variables.size()), Results(P.Functions.size()),
      IsReached(P.Functions.size()), Unknown(newObject(Object::Unknown)),
      Globals(newObject(Object::Globals)) {}

Object &Solver::newObject(Object::Kind Is, const Instr *Source) {
  Object &New = Objects.emplace_back(Object{Is, Source});
  if (Is == Object::Table || Is == Object::Globals) {
    New.Computed = &newNode();
    New.Handled = &newNode();
  }
  return New;
}

Node &Solver::node(const Value *V) {
  auto [It, IsNew] = Values.try_emplace(V);
  if (!IsNew)
    return *It->second;
  Node &New = *(It->second = &newNode());
  if (V->Const == ConstantPool::library(Library::Globals))
    add(New, Globals);
  else if (V->isConstant() && !V->is(types::Nil | types::Boolean))
    add(New, Unknown);
  return New;
}

void Solver::add(Node &To, Object &New) {
  if (llvm::is_contained(To.Objects, &New))
    return;
  // All that it holds has escaped, and so will all that is stored in it.
  if (New.Is == Object::Table && New.Escapes)
    return add(To, Unknown);
  if (To.Objects.size() >= MaxObjects && &New != &Unknown) {
    escape(New);
    return add(To, Unknown);
  }
  To.Objects.push_back(&New);
  for (const Action *Do : To.Actions)
    Pending.emplace_back(Do, &New);
}

void Solver::forEach(Node &In, Action Do) {
  In.Actions.push_back(&Actions.emplace_back(std::move(Do)));
  for (Object *Each : In.Objects)
    Pending.emplace_back(In.Actions.back(), Each);
}

void Solver::flow(Node &From, Node &To) {
  forEach(From, [this, &To](Object &O) { add(To, O); });
}

void Solver::escape(Node &N) {
  forEach(N, [this](Object &O) { escape(O); });
}

void Solver::escape(Object &O) {
  O.IsUsed = true;
  if (std::exchange(O.Escapes, true))
    return;
  if (O.Computed) {
    add(*O.Computed, Unknown);
    add(*O.Handled, Unknown);
    escape(*O.Computed);
    for (auto [Key, Field] : O.Fields)
      escape(*Field);
  } else if (O.Is == Object::Closure) {
    const Function &F = P.Functions[O.Source->get(attr::Function)];
    reach(F);
    for (const Value *Param : F.front().Params)
      add(node(Param), Unknown);
    escape(Results[F.Id]);
  }
  if (&O == &Globals || nameOf(O) == "package")
    add(Substitutes, Unknown);
  if (&O == &Globals || nameOf(O) == "require")
    for (FunctionId Main : P.Mains)
      escape(Results[Main]);
}

/// The paths of `package` do not let a program stand in for a bundled module.
void Solver::access(Object &O, ConstantId Key) {
  O.IsUsed = true;
  if (nameOf(O) != "package" || Key == NoId ||
      !llvm::is_contained({"config", "path", "cpath", "searchpath"},
                          P.Constants[Key].Text))
    escape(O);
}

void Solver::escapeOperands(const Instr &I, size_t First) {
  for (const Value *V : llvm::drop_begin(I.Operands, First))
    if (!V->isConstant() || V->is(types::Table))
      escape(node(V));
}

void Solver::loseResults(const Instr &I, size_t First) {
  for (size_t N = First; N < I.Results.size(); ++N)
    add(node(I.Results[N]), Unknown);
}

//===--- Tables -----------------------------------------------------------===//

Node &Solver::field(Object &Table, ConstantId Key) {
  if (auto It = Table.Fields.find(Key); It != Table.Fields.end())
    return *It->second;
  Node &New = *(Table.Fields[Key] = &newNode());
  flow(*Table.Computed, New);
  if (Table.All)
    flow(New, *Table.All);
  if (Table.Escapes)
    escape(New);
  for (Object *Copy : Table.Copies)
    flow(New, field(*Copy, Key));
  return New;
}

Node &Solver::anyField(Object &Table) {
  if (!Table.All) {
    flow(*Table.Computed, *(Table.All = &newNode()));
    for (auto [Key, Field] : Table.Fields)
      flow(*Field, *Table.All);
  }
  return *Table.All;
}

void Solver::load(const Instr &I, Node &From, ConstantId Key) {
  forEach(From, [this, &I, Key](Object &O) {
    Node &Result = resultOf(I);
    if (O.Is == Object::Table)
      return flow(Key == NoId ? anyField(O) : field(O, Key), Result);
    if (&O != &Globals || Key == NoId) {
      access(O, Key);
      return add(Result, Unknown);
    }
    // The field says only whether the global may have been assigned.
    flow(field(Globals, Key), Result);
    std::string_view Name = P.Constants[Key].Text;
    std::optional<Library> Named = findLibrary(Name, P.language());
    if (Named == Library::Globals)
      add(Result, Globals);
    else if (I.Is == Op::GetField &&
             (Named || findMember(Library::Globals, Name, P.language())))
      add(Result, newObject(Object::Standard, &I));
    else if (Name == "require" || Name == "package")
      escape(Globals);
    else
      add(Result, Unknown);
  });
}

void Solver::store(Node &Into, ConstantId Key, Node &Stored) {
  forEach(Into, [this, Key, &Stored](Object &O) {
    if (O.Is == Object::Table)
      return flow(Stored, Key == NoId ? *O.Computed : field(O, Key));
    escape(Stored);
    if (&O == &Globals && Key != NoId)
      add(field(Globals, Key), Unknown);
    else
      access(O, Key);
  });
}

void Solver::copy(Object &From, Object &To) {
  From.Copies.push_back(&To);
  flow(*From.Computed, *To.Computed);
  for (auto [Key, Field] : From.Fields)
    flow(*Field, field(To, Key));
}

/// A module that extends another does so with a loop that keeps the keys:
///
///   for k, v in pairs(base) do M[k] = v end
void Solver::storeComputed(const Instr &I) {
  Node &Into = node(I.Operands[0]), &Stored = node(I.Operands[2]);
  escape(node(I.Operands[1]));
  const Value *Key = I.Operands[1]->root(), *V = I.Operands[2]->root();
  const Instr *Step = V->Def;
  if (!V->isResultOf(Op::Iterate) || Key != Step->Results[2] ||
      Step->Results.size() < 4 || V != Step->Results[3])
    return store(Into, NoId, Stored);
  forEach(Into, [this, Step, &Stored](Object &To) {
    if (To.Is != Object::Table) {
      escape(To);
      return escape(Stored);
    }
    forEach(node(Step->Operands[0]), [this, &To](Object &Iterator) {
      if (Iterator.Is != Object::Next)
        add(*To.Computed, Unknown);
    });
    forEach(node(Step->Operands[1]), [this, &To](Object &From) {
      if (From.Is == Object::Table)
        copy(From, To);
      else
        add(*To.Computed, Unknown);
    });
  });
}

void Solver::newTable(const Instr &I) {
  Object &New = newObject(Object::Table, &I);
  const Constructor &Source = P.Constructors[I.get(attr::Constructor)];
  for (auto [N, V] : llvm::enumerate(I.Operands))
    flow(node(V),
         N < Source.NumGiven ? field(New, Source.Keys[N]) : *New.Computed);
  if (I.Rest != Tail::None)
    add(*New.Computed, Unknown);
  add(node(I.result()), New);
}

/// Keys have escaped already, so only a loop's second variable matters.
void Solver::iterate(const Instr &I) {
  forEach(node(I.Operands[0]), [this, &I](Object &Iterator) {
    if (Iterator.Is != Object::Next) {
      escapeOperands(I);
      return loseResults(I);
    }
    add(node(I.Results[2]), Unknown);
    forEach(node(I.Operands[1]), [this, &I](Object &O) {
      if (O.Is != Object::Table) {
        escape(O);
        loseResults(I);
      } else if (I.Results.size() > 3) {
        flow(anyField(O), node(I.Results[3]));
      }
    });
  });
}

//===--- Calls ------------------------------------------------------------===//

/// Where the first result goes.
Node &Solver::resultOf(const Instr &I) {
  if (I.Is == Op::TailCall)
    return Results[I.Parent->Parent->Id];
  return I.Results.empty() ? newNode() : node(I.result());
}

void Solver::callFunction(const Instr &I, const Function &Callee) {
  reach(Callee);
  llvm::ArrayRef<Value *> Params = Callee.front().Params;
  for (size_t N = 1; N < Params.size(); ++N) {
    if (N < I.Operands.size())
      flow(node(I.Operands[N]), node(Params[N]));
    if (I.Rest != Tail::None && N >= I.fixedOperands().size())
      add(node(Params[N]), Unknown);
  }
  escapeOperands(I, std::min(Params.size(), I.Operands.size()));
  flow(Results[Callee.Id], resultOf(I));
  loseResults(I, 1);
}

bool Solver::require(const Value *Name, Node &Result) {
  std::optional<std::string_view> Text = P.stringOf(Name);
  if (!Text)
    return false;
  if (Text == "package")
    add(Substitutes, Unknown);
  flow(Substitutes, Result);
  if (std::optional<Library> Named = findLibrary(*Text, P.language()))
    add(Result, Named == Library::Globals ? Globals : Unknown);
  else if (auto It = Modules.find(*Text); It != Modules.end())
    flow(Results[It->second], Result);
  else
    return false;
  return true;
}

/// Returns false if the arguments escape.
bool Solver::callStandard(const Instr &I, std::string_view Name) {
  llvm::ArrayRef<Operand> Args = I.fixedOperands(1);
  // Values after a call's first have escaped already.
  if (Name == "pairs" && Args.empty() && I.Rest == Tail::Results)
    Args = I.Operands[1];
  else if (I.Rest != Tail::None)
    return false;
  if (Name == "require" && Args.size() == 1 && require(Args[0], resultOf(I))) {
    loseResults(I, 1);
  } else if (Name == "pairs" && Args.size() == 1 && I.Results.size() > 1 &&
             !I.has(Flag::AllResults)) {
    add(node(I.Results[0]), newObject(Object::Next, &I));
    flow(node(Args[0]), node(I.Results[1]));
    forEach(node(Args[0]), [this, &I](Object &O) {
      if (O.Is == Object::Table)
        return forEach(*O.Handled, [this, &I](Object &) { loseResults(I); });
      escape(O);
      loseResults(I);
    });
  } else if (Name == "rawget" && Args.size() == 2 && keyOf(Args[1]) != NoId) {
    load(I, node(Args[0]), keyOf(Args[1]));
    loseResults(I, 1);
  } else if (Name == "rawset" && Args.size() == 3 && keyOf(Args[1]) != NoId) {
    store(node(Args[0]), keyOf(Args[1]), node(Args[2]));
    flow(node(Args[0]), resultOf(I));
    loseResults(I, 1);
  } else {
    return false;
  }
  return true;
}

void Solver::call(const Instr &I, Object &Callee) {
  Callee.IsUsed = true;
  if (!I.has(Flag::Delegates)) {
    if (Callee.Is == Object::Closure)
      return callFunction(I, P.Functions[Callee.Source->get(attr::Function)]);
    if (callStandard(I, nameOf(Callee)))
      return;
  }
  escapeOperands(I);
  add(resultOf(I), Unknown);
  loseResults(I);
}

//===--- Solving ----------------------------------------------------------===//

void Solver::visit(const Instr &I) {
  auto Operand = [&](size_t N) -> Node & { return node(I.Operands[N]); };
  auto Var = [&]() -> Node & { return Variables[I.get(attr::Variable)]; };
  switch (I.Is) {
  case Op::Assume:
  case Op::Expect:
    return flow(Operand(0), node(I.result()));
  case Op::NewBox:
  case Op::StoreBox:
  case Op::StoreStatic:
    return flow(Operand(0), Var());
  case Op::GetUpvalue:
  case Op::LoadBox:
  case Op::LoadStatic:
    return flow(Var(), node(I.result()));
  case Op::Closure: {
    const Function &Inner = P.Functions[I.get(attr::Function)];
    for (auto [Id, Held] : llvm::zip(Inner.Upvalues, I.Operands))
      flow(node(Held), Variables[Id]);
    Object &New = newObject(Object::Closure, &I);
    add(node(Inner.front().Params[0]), New);
    return add(node(I.result()), New);
  }
  case Op::NewTable:
    return newTable(I);
  case Op::GetField:
    return load(I, Operand(0), I.key());
  case Op::SetField:
    return store(Operand(0), I.key(), Operand(1));
  case Op::GetIndex:
    escapeOperands(I, 1);
    return load(I, Operand(0), NoId);
  case Op::SetIndex:
  case Op::InitIndex:
    return storeComputed(I);
  case Op::Iterate:
    return iterate(I);
  case Op::Call:
  case Op::TailCall:
    return forEach(Operand(0), [this, &I](Object &O) { call(I, O); });
  case Op::Return: {
    Node &Result = Results[I.Parent->Parent->Id];
    if (I.Operands.empty())
      return I.Rest == Tail::None ? void() : add(Result, Unknown);
    flow(Operand(0), Result);
    return escapeOperands(I, 1);
  }
  case Op::KeepAlive:
  case Op::Jump:
    return;
  default:
    if (!I.testsForNil())
      escapeOperands(I);
    loseResults(I);
  }
}

void Solver::reach(const Function &F) {
  if (IsReached[F.Id])
    return;
  IsReached[F.Id] = true;
  Actions.emplace_back([this, &F](Object &) {
    for (const lir::Block *B : F.Blocks) {
      for (const Instr *I : B->Instrs)
        visit(*I);
      for (const Edge &Out : B->terminator().Successors)
        for (auto [Arg, Param] : llvm::zip(Out.Args, Out.To->Params))
          flow(node(Arg), node(Param));
    }
  });
  Pending.emplace_back(&Actions.back(), &Unknown);
}

std::vector<const Instr *> Solver::run() {
  for (auto [Id, Var] : llvm::enumerate(P.Variables))
    if (Var.IsEnvironment)
      return {};
  for (const Function &F : P.Functions) {
    if (!F.IsMain)
      continue;
    reach(F);
    bool IsModule = F.Module > 0 && F.Module < P.Source.Modules.size();
    if (!IsModule || !Modules.try_emplace(P.module(F.Module).Name, F.Id).second)
      escape(Results[F.Id]);
  }
  int64_t Budget = 0;
  for (const Function &F : P.Functions)
    Budget += int64_t(F.AllInstrs.size()) * StepsPerInstruction;
  while (!Pending.empty()) {
    if (--Budget < 0)
      return {};
    auto [Do, Target] = Pending.back();
    Pending.pop_back();
    (*Do)(*Target);
  }

  std::vector<const Instr *> Unused;
  for (const Object &O : Objects)
    if (!O.IsUsed && (O.Is == Object::Closure ||
                      (O.Is == Object::Standard &&
                       node(O.Source->result()).Objects.size() == 1)))
      Unused.push_back(O.Source);
  return Unused;
}

std::vector<const Instr *> lir::findUnusedValues(const Program &P) {
  return Solver(P).run();
}
