// Lowering of expressions.

#include "AST/Operators.h"
#include "Analysis/Lowering.h"
#include "Sema/Describe.h"
#include "Sema/Evaluation.h"

using namespace luac;
using namespace luac::lir;

std::optional<Operand> FunctionLowering::literal(const Expr *E) {
  switch (E->Kind) {
  case ExprKind::Nil:
    return Operand();
  case ExprKind::Bool:
    return Operand::constant(cast<BoolExpr>(E)->Value ? ConstantPool::TrueId
                                                      : ConstantPool::FalseId);
  case ExprKind::Integer:
    return Operand::constant(P.Constants.integer(cast<IntegerExpr>(E)->Value));
  case ExprKind::Float:
    return Operand::constant(P.Constants.number(cast<FloatExpr>(E)->Value));
  case ExprKind::String:
    return Operand::constant(P.Constants.string(cast<StringExpr>(E)->Value));
  default:
    return std::nullopt;
  }
}

/// The result may be a local's own register.
Operand FunctionLowering::lower(const Expr *E) {
  E = ignoreParens(E);
  if (std::optional<Operand> Literal = literal(E))
    return *Literal;
  if (const auto *Name = dyn_cast<NameExpr>(E); Name && !Name->IsGlobal)
    return readVariable(Name->Var);
  return lowerCopy(E);
}

Operand FunctionLowering::lowerCopy(const Expr *E) {
  Reg Dest = newRegs();
  lowerInto(E, Dest);
  return Operand::reg(Dest);
}

/// E does not read Dest.
void FunctionLowering::lowerInto(const Expr *E, Reg Dest) {
  RegisterScope Temporaries(*this);
  E = ignoreParens(E);
  llvm::SaveAndRestore Enclosing(Range, E->Range);
  switch (E->Kind) {
  case ExprKind::Name:
    if (const auto *Name = cast<NameExpr>(E); Name->IsGlobal)
      return load(globalPlace(Name), Dest, E->Line);
    break;
  case ExprKind::Index:
    return load(lowerPlace(cast<IndexExpr>(E)), Dest, E->Line);
  case ExprKind::Vararg:
  case ExprKind::Call:
    return lowerMultiple(E, Dest, 1);
  case ExprKind::VarargCount:
    lowerMultiple(E, Dest, 1);
    F.Blocks.back().Instrs.back().Counts = true;
    return;
  case ExprKind::Function:
    return lowerClosure(cast<FunctionExpr>(E)->Function, Dest, "");
  case ExprKind::Table:
    return lowerTable(cast<TableExpr>(E), Dest);
  case ExprKind::Unary:
    return lowerUnary(cast<UnaryExpr>(E), Dest);
  case ExprKind::Binary:
    return lowerBinary(cast<BinaryExpr>(E), Dest);
  default:
    break;
  }
  define(Dest, make(Op::Move, {lower(E)}));
}

std::pair<Operand, Operand> FunctionLowering::lowerPair(const Expr *First,
                                                        const Expr *Second) {
  if (isReadLate(First, Decl)) {
    Operand B = lower(Second);
    return {lower(First), B};
  }
  Operand A = lower(First);
  return {A, lower(Second)};
}

//===--- Indexing ---------------------------------------------------------===//

/// NoId unless Key is a string that a shape can hold.
ConstantId FunctionLowering::fieldKey(const Expr *Key) {
  const StringExpr *Text = asFieldName(Key, P.Source.Language);
  return Text ? P.Constants.string(Text->Value) : NoId;
}

FunctionLowering::Place FunctionLowering::globalPlace(const NameExpr *E) {
  ConstantId Key = P.Constants.string(E->Name);
  return {readVariable(E->Var), Operand::constant(Key),
          E->Name.size() <= rt::MaxInternedLength ? Key : NoId,
          keep(describeVariable(E->Var, Decl))};
}

FunctionLowering::Place FunctionLowering::lowerPlace(const IndexExpr *E) {
  Place Result;
  if (isTableReadAfterKey(E, Decl)) {
    Result.Key = lower(E->Key);
    Result.Table = lower(E->Object);
  } else {
    std::tie(Result.Table, Result.Key) = lowerPair(E->Object, E->Key);
  }
  Result.Field = fieldKey(E->Key);
  Result.TableName = describe(E->Object);
  return Result;
}

void FunctionLowering::load(const Place &From, Reg Dest, uint32_t Line) {
  Instr I = From.Field == NoId
                ? make(Op::GetIndex, {From.Table, From.Key}, Line)
                : make(Op::GetField, {From.Table}, Line);
  I.Id = From.Field;
  I.Operation = Event::Index;
  I.Names[0] = From.TableName;
  define(Dest, std::move(I));
}

Instr FunctionLowering::makeStore(const Place &To, Operand V, uint32_t Line) {
  Instr I = To.Field == NoId ? make(Op::SetIndex, {To.Table, To.Key, V}, Line)
                             : make(Op::SetField, {To.Table, V}, Line);
  I.Id = To.Field;
  I.Operation = Event::NewIndex;
  I.Names[0] = To.TableName;
  return I;
}

//===--- Operators --------------------------------------------------------===//

void FunctionLowering::lowerUnary(const UnaryExpr *E, Reg Dest) {
  Operand V = lower(E->Operand);
  if (E->Op == UnaryOp::Not)
    return define(Dest, make(Op::Not, {V}));
  Instr I;
  if (E->Op == UnaryOp::Len) {
    I = make(Op::Length, {V}, E->Line);
    I.Operation = Event::Len;
  } else {
    I = make(Op::Arithmetic, {V, V}, E->Line);
    I.Operation = E->Op == UnaryOp::Neg ? Event::Unm : Event::BNot;
  }
  I.Names[0] = I.Names[1] = describe(E->Operand);
  define(Dest, std::move(I));
}

void FunctionLowering::lowerBinary(const BinaryExpr *E, Reg Dest) {
  if (E->Op == BinaryOp::And || E->Op == BinaryOp::Or)
    return lowerLogical(E, Dest);
  if (E->Op == BinaryOp::Concat)
    return lowerConcat(E, Dest);
  if (isComparison(E->Op)) {
    lowerComparison(E, Dest);
    if (E->Op == BinaryOp::Ne)
      define(Dest, make(Op::Not, {Operand::reg(Dest)}));
    return;
  }
  static_assert(unsigned(BinaryOp::Shr) == unsigned(Event::Shr));
  Instr I = make(Op::Arithmetic, {}, E->Line);
  if (isa<BinaryExpr>(ignoreParens(E->LHS)) && !isReadLate(E->LHS, Decl)) {
    // A long chain then needs only two registers.
    lowerInto(E->LHS, Dest);
    I.Args = {Operand::reg(Dest), lower(E->RHS)};
  } else {
    auto [A, B] = lowerPair(E->LHS, E->RHS);
    I.Args = {A, B};
  }
  I.Operation = static_cast<Event>(E->Op);
  I.SubtractsZero = subtractsZeroByAdding(E, P.Source.Language);
  I.Names[0] = describe(E->LHS);
  I.Names[1] = describe(E->RHS);
  define(Dest, std::move(I));
}

/// For `~=` the caller inverts the result.
void FunctionLowering::lowerComparison(const BinaryExpr *E, Reg Dest) {
  RegisterScope Temporaries(*this);
  auto [A, B] = lowerPair(E->LHS, E->RHS);
  if (E->Op == BinaryOp::Gt || E->Op == BinaryOp::Ge)
    std::swap(A, B);
  Instr I = make(Op::Compare, {A, B}, E->Line);
  if (E->Op == BinaryOp::Eq || E->Op == BinaryOp::Ne)
    I.Operation = Event::Eq;
  else if (E->Op == BinaryOp::Lt || E->Op == BinaryOp::Gt)
    I.Operation = Event::Lt;
  else
    I.Operation = Event::Le;
  define(Dest, std::move(I));
}

void FunctionLowering::lowerLogical(const BinaryExpr *E, Reg Dest) {
  bool IsAnd = E->Op == BinaryOp::And;
  Label Right = newLabel(IsAnd ? "and.rhs" : "or.rhs");
  Label End = newLabel(IsAnd ? "and.end" : "or.end");
  const Expr *Left = ignoreParens(E->LHS);
  // In `c and x or y` the value of c is never the result.
  if (const auto *Choice = dyn_cast<BinaryExpr>(Left);
      !IsAnd && Choice && Choice->Op == BinaryOp::And) {
    Label Chosen = newLabel("and.rhs");
    lowerCondition(Choice->LHS, Chosen, Right);
    startBlock(Chosen);
    Left = Choice->RHS;
  }
  lowerInto(Left, Dest);
  Instr Test = make(Op::Branch, {Operand::reg(Dest)});
  Test.Successors = {IsAnd ? Right : End, IsAnd ? End : Right};
  append(std::move(Test));
  startBlock(Right);
  lowerInto(E->RHS, Dest);
  startBlock(End);
}

void FunctionLowering::lowerConcat(const BinaryExpr *E, Reg Dest) {
  // LLVM takes minutes over the stores for thousands of parts in one block.
  constexpr size_t MaxParts = 256;
  std::vector<std::pair<Operand, std::string>> Parts;
  auto AddPart = [&](const Expr *Part) {
    Parts.emplace_back(lower(Part), describeOperand(Part, Decl));
  };
  while (true) {
    AddPart(E->LHS);
    const auto *Next = dyn_cast<BinaryExpr>(ignoreParens(E->RHS));
    if (!Next || Next->Op != BinaryOp::Concat)
      break;
    E = Next;
  }
  AddPart(E->RHS);

  // The operator associates to the right, so the last parts can go first.
  while (Parts.size() > 1) {
    size_t First = Parts.size() - std::min(Parts.size(), MaxParts);
    Instr I = make(Op::Concat, {}, E->Line);
    I.Operation = Event::Concat;
    std::string Names;
    for (const auto &[Part, Name] : std::span(Parts).subspan(First)) {
      I.Args.push_back(Part);
      (Names += ' ').append(Name) += '\0';
    }
    I.Names[0] = keep(std::move(Names));
    Reg Joined = First == 0 ? Dest : newRegs();
    define(Joined, std::move(I));
    Parts.resize(First);
    Parts.emplace_back(Operand::reg(Joined), "");
  }
}

/// The x of `type(x)`, or of a local that began as that. The name is only a
/// hint.
const VarDecl *FunctionLowering::subjectOfType(const Expr *E) const {
  if (const auto *Name = dyn_cast<NameExpr>(E))
    return TypeSubjects.lookup(Name->Var);
  const auto *Call = dyn_cast<CallExpr>(E);
  if (!Call || Call->Method || Call->Args.size() != 1)
    return nullptr;
  const auto *Callee = dyn_cast<NameExpr>(Call->Callee),
             *Subject = dyn_cast<NameExpr>(Call->Args[0]);
  return Callee && Callee->Name == "type" && Subject &&
                 isInRegister(Subject->Var) && !Subject->IsGlobal
             ? Subject->Var
             : nullptr;
}

void FunctionLowering::noteTypeTest(const BinaryExpr *E, Instr &Branch) const {
  if (E->Op != BinaryOp::Eq && E->Op != BinaryOp::Ne)
    return;
  for (auto [One, Other] : {std::pair(E->LHS, E->RHS), {E->RHS, E->LHS}}) {
    const auto *Name = dyn_cast<StringExpr>(Other);
    if (const VarDecl *Subject = Name ? subjectOfType(One) : nullptr) {
      Branch.Id = home(Subject);
      Branch.TestsFor = types::named(Name->Value);
    }
  }
}

void FunctionLowering::lowerCondition(const Expr *E, Label IfTrue,
                                      Label IfFalse) {
  RegisterScope Temporaries(*this);
  E = ignoreParens(E);
  llvm::SaveAndRestore Enclosing(Range, E->Range);
  if (const auto *Not = dyn_cast<UnaryExpr>(E); Not && Not->Op == UnaryOp::Not)
    return lowerCondition(Not->Operand, IfFalse, IfTrue);
  const auto *Binary = dyn_cast<BinaryExpr>(E);
  if (Binary && (Binary->Op == BinaryOp::And || Binary->Op == BinaryOp::Or)) {
    bool IsAnd = Binary->Op == BinaryOp::And;
    Label Right = newLabel(IsAnd ? "and.rhs" : "or.rhs");
    lowerCondition(Binary->LHS, IsAnd ? Right : IfTrue,
                   IsAnd ? IfFalse : Right);
    startBlock(Right);
    return lowerCondition(Binary->RHS, IfTrue, IfFalse);
  }
  Operand Tested;
  if (Binary && isComparison(Binary->Op)) {
    Tested = Operand::reg(newRegs());
    lowerComparison(Binary, Tested.Id);
    if (Binary->Op == BinaryOp::Ne)
      std::swap(IfTrue, IfFalse);
  } else {
    Tested = lower(E);
  }
  Instr Test = make(Op::Branch, {Tested});
  Test.Successors = {IfTrue, IfFalse};
  if (Binary)
    noteTypeTest(Binary, Test);
  append(std::move(Test));
}

//===--- Calls and lists --------------------------------------------------===//

/// The y of `setmetatable(x, {__index = y})`. The name is only a hint.
static const Expr *delegateOf(const CallExpr *E) {
  const auto *Callee = dyn_cast<NameExpr>(E->Callee);
  if (!Callee || Callee->Name != "setmetatable" || E->Method ||
      E->Args.size() != 2)
    return nullptr;
  const auto *Metatable = dyn_cast<TableExpr>(E->Args[1]);
  if (!Metatable || Metatable->Fields.size() != 1)
    return nullptr;
  const TableField &Only = Metatable->Fields[0];
  const auto *Key = dyn_cast_or_null<StringExpr>(Only.Key);
  if (!Key || Key->Value != "__index" || isa<FunctionExpr>(Only.Value))
    return nullptr;
  return Only.Value;
}

Instr FunctionLowering::makeCall(const CallExpr *E) {
  Instr I = make(Op::Call, {lower(E->Callee)}, E->Line);
  I.Names[0] = keep(describeCallee(E, Decl));
  if (E->Method) {
    Place Method{I.Args[0], lower(E->Method), fieldKey(E->Method),
                 describe(E->Callee)};
    Reg Callee = newRegs();
    load(Method, Callee, E->Method->Line);
    I.Args = {Operand::reg(Callee), Method.Table};
    I.Id = Method.Field;
  }
  I.Precompiled = precompile(E);
  if (const Expr *Parent = delegateOf(E)) {
    I.Args.push_back(lower(E->Args[0]));
    I.Args.push_back(lower(Parent));
    I.Delegates = true;
    P.Constants.string("__index");
  } else {
    lowerList(E->Args, I);
  }
  return I;
}

/// The first Count values of a call or of `...`.
void FunctionLowering::lowerMultiple(const Expr *E, Reg Dest, uint32_t Count) {
  RegisterScope Temporaries(*this);
  llvm::SaveAndRestore Enclosing(Range, E->Range);
  const auto *Call = dyn_cast<CallExpr>(E);
  Instr I = Call ? makeCall(Call) : make(Op::Vararg, {});
  I.Dest = Dest;
  I.NumResults = Count;
  append(std::move(I));
}

void FunctionLowering::lowerTail(const Expr *E, Instr &Into) {
  if (isa<VarargExpr>(E)) {
    Into.Rest = Tail::Varargs;
    return;
  }
  Reg First = newRegs(2);
  lowerMultiple(E, First, 2);
  F.Blocks.back().Instrs.back().KeepsAll = true;
  Into.Rest = Tail::Results;
  Into.Args.append({Operand::reg(First), Operand::reg(First + 1)});
}

void FunctionLowering::lowerList(ExprList Values, Instr &Into) {
  for (const Expr *E : Values) {
    if (E == Values.back() && E->isMultiValued())
      lowerTail(E, Into);
    else
      Into.Args.push_back(lower(E));
  }
}

/// Evaluates all of Values, and leaves exactly Count from Dest on.
void FunctionLowering::lowerAdjusted(ExprList Values, Reg Dest,
                                     uint32_t Count) {
  for (uint32_t I = 0; I < Values.size(); ++I) {
    if (I + 1 == Values.size() && Values[I]->isMultiValued())
      return lowerMultiple(Values[I], Dest + I, I < Count ? Count - I : 0);
    if (I < Count) {
      lowerInto(Values[I], Dest + I);
    } else {
      RegisterScope Discarded(*this);
      lower(Values[I]);
    }
  }
  for (uint32_t I = Values.size(); I < Count; ++I)
    define(Dest + I, make(Op::Move, {Operand()}));
}
