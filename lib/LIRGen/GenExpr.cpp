// Translation of expressions, in the order that Sema/Evaluation.h describes.

#include "AST/Operators.h"
#include "LIRGen/FunctionGen.h"
#include "Sema/Describe.h"
#include "Sema/Evaluation.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace luac;
using namespace luac::lir;

Value *FunctionGen::gen(const Expr *E) {
  E = ignoreParens(E);
  llvm::SaveAndRestore Enclosing(Range, E->Range);
  switch (E->Kind) {
  case ExprKind::Nil:
    return B.nil();
  case ExprKind::Bool:
    return B.boolean(cast<BoolExpr>(E)->Value);
  case ExprKind::Integer:
    return B.integer(cast<IntegerExpr>(E)->Value);
  case ExprKind::Float:
    return B.constant(P.Constants.number(cast<FloatExpr>(E)->Value));
  case ExprKind::String:
    return B.constant(P.Constants.string(cast<StringExpr>(E)->Value));
  case ExprKind::Name: {
    const auto *Name = cast<NameExpr>(E);
    return Name->IsGlobal ? load(globalPlace(Name), E->Line)
                          : readVariable(Name->Var);
  }
  case ExprKind::Index:
    return load(genPlace(cast<IndexExpr>(E)), E->Line);
  case ExprKind::Vararg:
  case ExprKind::Call:
    return genMultiple(E, 1).result();
  case ExprKind::VarargCount:
    return value(Instr(Op::VarargCount), newSite(0));
  case ExprKind::Function:
    return genClosure(cast<FunctionExpr>(E)->Function, "");
  case ExprKind::Table:
    return genTable(cast<TableExpr>(E));
  case ExprKind::Unary:
    return genUnary(cast<UnaryExpr>(E));
  case ExprKind::Binary:
    return genBinary(cast<BinaryExpr>(E));
  default:
    llvm_unreachable("Sema leaves no other kind of expression");
  }
}

std::pair<Value *, Value *> FunctionGen::genPair(const Expr *First,
                                                 const Expr *Second) {
  if (isReadLate(First, Decl)) {
    Value *Right = gen(Second);
    return {gen(First), Right};
  }
  Value *Left = gen(First);
  return {Left, gen(Second)};
}

//===--- Indexing ---------------------------------------------------------===//

/// NoId unless Key is a string that a shape can hold.
ConstantId FunctionGen::fieldKey(const Expr *Key) {
  const StringExpr *Text = asFieldName(Key, P.language());
  return Text ? P.Constants.string(Text->Value) : NoId;
}

/// Table is the environment, if that has been read already.
FunctionGen::Place FunctionGen::globalPlace(const NameExpr *E, Value *Table) {
  ConstantId Key = P.Constants.string(E->Name);
  return {Table ? Table : readVariable(E->Var), B.constant(Key),
          E->Name.size() <= rt::MaxInternedLength ? Key : NoId,
          P.keep(describeVariable(E->Var, Decl))};
}

FunctionGen::Place FunctionGen::genPlace(const IndexExpr *E) {
  Place Result;
  if (isTableReadAfterKey(E, Decl)) {
    Result.Key = gen(E->Key);
    Result.Table = gen(E->Object);
  } else {
    std::tie(Result.Table, Result.Key) = genPair(E->Object, E->Key);
  }
  Result.Field = fieldKey(E->Key);
  Result.TableName = describe(E->Object);
  return Result;
}

Value *FunctionGen::load(const Place &From, uint32_t Line) {
  return value(From.Field == NoId
                   ? Instr(Op::GetIndex, {From.Table, From.Key})
                   : Instr(Op::GetField, From.Table, {{attr::Key, From.Field}}),
               newSite(Line, Event::Index, From.TableName));
}

Instr &FunctionGen::store(const Place &To, Value *V, uint32_t Line) {
  return emit(To.Field == NoId
                  ? Instr(Op::SetIndex, {To.Table, To.Key, V})
                  : Instr(Op::SetField, {To.Table, V}, {{attr::Key, To.Field}}),
              newSite(Line, Event::NewIndex, To.TableName));
}

//===--- Operators --------------------------------------------------------===//

Value *FunctionGen::genUnary(const UnaryExpr *E) {
  Value *V = gen(E->Operand);
  if (E->Op == UnaryOp::Not)
    return value(Instr(Op::Not, V), newSite(0));
  std::string_view Name = describe(E->Operand);
  if (E->Op == UnaryOp::Len)
    return value(Instr(Op::Length, V),
                 newSite(E->Line, Event::Len, Name, Name));
  Event Operator = E->Op == UnaryOp::Neg ? Event::Unm : Event::BNot;
  return value(Instr(Op::Arithmetic, {V, V}, {Operator}),
               newSite(E->Line, Operator, Name, Name));
}

Value *FunctionGen::genBinary(const BinaryExpr *E) {
  if (E->Op == BinaryOp::And || E->Op == BinaryOp::Or)
    return genLogical(E);
  if (E->Op == BinaryOp::Concat)
    return genConcat(E);
  if (isComparison(E->Op)) {
    Value *Result = genComparison(E);
    return E->Op == BinaryOp::Ne ? value(Instr(Op::Not, Result), newSite(0))
                                 : Result;
  }

  static_assert(unsigned(BinaryOp::Shr) == unsigned(Event::Shr));
  auto Operator = static_cast<Event>(E->Op);
  auto [Left, Right] = genPair(E->LHS, E->RHS);
  return value(
      Instr(Op::Arithmetic, {Left, Right}, {Operator})
          .with(Flag::SubtractsZero, subtractsZeroByAdding(E, P.language())),
      newSite(E->Line, Operator, describe(E->LHS), describe(E->RHS)));
}

/// For `~=` the caller inverts the result.
Value *FunctionGen::genComparison(const BinaryExpr *E) {
  auto [Left, Right] = genPair(E->LHS, E->RHS);
  if (E->Op == BinaryOp::Gt || E->Op == BinaryOp::Ge)
    std::swap(Left, Right);
  Event Operator = Event::Le;
  if (E->Op == BinaryOp::Eq || E->Op == BinaryOp::Ne) {
    Operator = Event::Eq;
    keepWaitingAlive({Left, Right});
  } else if (E->Op == BinaryOp::Lt || E->Op == BinaryOp::Gt) {
    Operator = Event::Lt;
  }
  return value(Instr(Op::Compare, {Left, Right}, {Operator}),
               newSite(E->Line, Operator));
}

Value *FunctionGen::genLogical(const BinaryExpr *E) {
  bool IsAnd = E->Op == BinaryOp::And;
  lir::Block *Decided = F.newBlock(IsAnd ? "and.lhs" : "or.lhs");
  lir::Block *Right = F.newBlock(IsAnd ? "and.rhs" : "or.rhs");
  lir::Block *End = F.newBlock(IsAnd ? "and.end" : "or.end");
  const Expr *Left = ignoreParens(E->LHS);
  // In `c and x or y` the value of c is never the result.
  if (const auto *Choice = dyn_cast<BinaryExpr>(Left);
      !IsAnd && Choice && Choice->Op == BinaryOp::And) {
    lir::Block *Chosen = F.newBlock("and.rhs");
    genCondition(Choice->LHS, Chosen, Right);
    startBlock(Chosen);
    Left = Choice->RHS;
  }
  Value *First = gen(Left);
  branchOn(First, Left, IsAnd ? Right : Decided, IsAnd ? Decided : Right);
  startBlock(Decided);
  jump(End,
       value(Instr(Op::Assume, First, {IsAnd ? types::Falsy : types::Truthy})));
  startBlock(Right);
  jump(End, gen(E->RHS));
  startBlock(End);
  return F.addParam(End, types::Any);
}

Value *FunctionGen::genConcat(const BinaryExpr *E) {
  // LLVM takes minutes over the stores for thousands of parts in one block.
  constexpr size_t MaxParts = 256;
  std::vector<std::pair<Value *, std::string>> Parts;
  forEachConcatPart(E, [&](const Expr *Part) {
    Parts.emplace_back(gen(Part), describeOperand(Part, Decl));
  });
  // Errors are blamed on the last operator.
  for (const BinaryExpr *Next = E; Next && Next->Op == BinaryOp::Concat;
       Next = dyn_cast<BinaryExpr>(ignoreParens(E->RHS)))
    E = Next;

  // The operator associates to the right, so the last parts can go first.
  while (Parts.size() > 1) {
    size_t First = Parts.size() - std::min(Parts.size(), MaxParts);
    Instr New(Op::Concat);
    std::string Names;
    for (const auto &[Part, Name] : std::span(Parts).subspan(First)) {
      New.Operands.push_back(Part);
      (Names += ' ').append(Name) += '\0';
    }
    Parts.resize(First);
    Parts.emplace_back(value(std::move(New), newSite(E->Line, Event::Concat,
                                                     P.keep(std::move(Names)))),
                       "");
  }
  return Parts[0].first;
}

//===--- Conditions -------------------------------------------------------===//

/// The local that E names, if that is in a slot.
const VarDecl *FunctionGen::slotVariable(const Expr *E) const {
  const auto *Name = dyn_cast<NameExpr>(ignoreParens(E));
  return Name && !Name->IsGlobal && isInSlot(Name->Var) ? Name->Var : nullptr;
}

/// The x of `type(x)`, or of a local that began as that. Nothing shows that
/// `type` is the library's, so it only leads to a guess.
const VarDecl *FunctionGen::subjectOfType(const Expr *E) const {
  if (const auto *Name = dyn_cast<NameExpr>(E))
    return TypeSubjects.lookup(Name->Var);
  const auto *Call = dyn_cast<CallExpr>(E);
  if (!Call || Call->Method || Call->Args.size() != 1)
    return nullptr;
  const auto *Callee = dyn_cast<NameExpr>(Call->Callee);
  return Callee && Callee->Name == "type" ? slotVariable(Call->Args[0])
                                          : nullptr;
}

/// Branches on the value of Test. If that says something of a local's type, the
/// local gets a narrower value on each side.
void FunctionGen::branchOn(Value *Condition, const Expr *Test,
                           lir::Block *IfTrue, lir::Block *IfFalse) {
  const VarDecl *Subject = slotVariable(Test);
  TypeSet WhenTrue = types::Truthy;
  bool IsProof = true;
  if (const auto *Compare = dyn_cast<BinaryExpr>(Test);
      Compare && (Compare->Op == BinaryOp::Eq || Compare->Op == BinaryOp::Ne)) {
    for (auto [One, Other] : {std::pair(Compare->LHS, Compare->RHS),
                              {Compare->RHS, Compare->LHS}}) {
      const auto *Name = dyn_cast<StringExpr>(Other);
      if (const VarDecl *Var = Name                  ? subjectOfType(One)
                               : isa<NilExpr>(Other) ? slotVariable(One)
                                                     : nullptr) {
        Subject = Var;
        WhenTrue = Name ? types::named(Name->Value) : types::Nil;
        IsProof = !Name;
      }
    }
    // The condition of `~=` may be the equality itself, or its inverse.
    if (Condition->isResultOf(Op::Not))
      WhenTrue = types::Any - WhenTrue;
  }
  // After a call, what was tested may be newer than what is in the slot.
  if (!Subject || WhenTrue.empty() || WhenTrue == types::Any ||
      (IsProof && SinceResumePoint.HasCalled))
    return branch(Condition, {IfTrue}, {IfFalse});

  lir::Block *Sides[] = {F.newBlock(""), F.newBlock("")};
  branch(Condition, {Sides[0]}, {Sides[1]});
  for (bool IsTrue : {true, false}) {
    startBlock(Sides[!IsTrue]);
    TypeSet Types = IsTrue ? WhenTrue : types::Any - WhenTrue;
    setSlot(
        slotOf(Subject),
        value(Instr(IsProof ? Op::Assume : Op::Expect, getSlot(slotOf(Subject)),
                    {{IsProof ? attr::Types : attr::Hint, Types.mask()}})));
    jump(IsTrue ? IfTrue : IfFalse);
  }
}

void FunctionGen::genCondition(const Expr *E, lir::Block *IfTrue,
                               lir::Block *IfFalse) {
  E = ignoreParens(E);
  llvm::SaveAndRestore Enclosing(Range, E->Range);
  if (const auto *Not = dyn_cast<UnaryExpr>(E); Not && Not->Op == UnaryOp::Not)
    return genCondition(Not->Operand, IfFalse, IfTrue);

  const auto *Binary = dyn_cast<BinaryExpr>(E);
  if (Binary && (Binary->Op == BinaryOp::And || Binary->Op == BinaryOp::Or)) {
    bool IsAnd = Binary->Op == BinaryOp::And;
    lir::Block *Right = F.newBlock(IsAnd ? "and.rhs" : "or.rhs");
    genCondition(Binary->LHS, IsAnd ? Right : IfTrue, IsAnd ? IfFalse : Right);
    startBlock(Right);
    return genCondition(Binary->RHS, IfTrue, IfFalse);
  }
  if (!Binary || !isComparison(Binary->Op))
    return branchOn(gen(E), E, IfTrue, IfFalse);
  if (Binary->Op == BinaryOp::Ne)
    std::swap(IfTrue, IfFalse);
  branchOn(genComparison(Binary), E, IfTrue, IfFalse);
}

//===--- Calls and lists --------------------------------------------------===//

/// The y of `setmetatable(x, {__index = y})`. The call still goes to whatever
/// the name means when it runs.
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

/// Evaluates the operands, but leaves it to the caller to emit the result.
Instr FunctionGen::makeCall(Op Is, const CallExpr *E) {
  Instr Call(Is, gen(E->Callee));
  Site *Where = newSite(E->Line, Event::Call, P.keep(describeCallee(E, Decl)));
  Where->IsTailCall = Is == Op::TailCall;
  Call.Where = Where;
  if (E->Method) {
    Place Method{Call.Operands[0], gen(E->Method), fieldKey(E->Method),
                 describe(E->Callee)};
    Call.Operands = {load(Method, E->Method->Line), Method.Table};
    Call.set({attr::Key, Method.Field});
  }
  Call.set({attr::Function, precompile(E)});
  if (const Expr *Parent = delegateOf(E)) {
    Call.Operands.push_back(gen(E->Args[0]));
    Call.Operands.push_back(gen(Parent));
    Call.set(Flag::Delegates);
    P.Constants.string("__index");
  } else {
    genList(E->Args, Call);
  }
  return Call;
}

/// The first Count values of a call or of `...`.
Instr &FunctionGen::genMultiple(const Expr *E, uint32_t Count, bool TakesAll) {
  llvm::SaveAndRestore Enclosing(Range, E->Range);
  const auto *Call = dyn_cast<CallExpr>(E);
  Instr New = Call ? makeCall(Op::Call, Call) : Instr(Op::Adjust);
  if (!Call)
    New.Rest = Tail::Varargs;
  New.set(Flag::AllResults, TakesAll);
  const Site *Where = Call ? New.Where : newSite(0);
  return emit(std::move(New), Where, Count);
}

void FunctionGen::genTail(const Expr *E, Instr &Into) {
  Into.Rest = isa<VarargExpr>(E) ? Tail::Varargs : Tail::Results;
  if (Into.Rest == Tail::Results)
    llvm::append_range(Into.Operands,
                       genMultiple(E, 2, /*TakesAll=*/true).Results);
}

/// A temporary lives while the operands after it are evaluated, even if a pass
/// then drops its use, as inlining does with a surplus argument.
void FunctionGen::keepWaitingAlive(llvm::ArrayRef<Operand> Operands) {
  Instr Keep(Op::KeepAlive);
  for (Value *V : Operands)
    if (V->Number < FirstAfterCall && !V->isConstant() &&
        !V->isResultOf(Op::GetLocal) && V->mayBe(types::Collectable))
      Keep.Operands.push_back(V);
  if (!Keep.Operands.empty())
    emit(std::move(Keep), nullptr);
}

void FunctionGen::genList(ExprList Values, Instr &Into) {
  size_t First = Into.Operands.size();
  for (const Expr *E : Values) {
    if (E == Values.back() && E->isMultiValued())
      genTail(E, Into);
    else
      Into.Operands.push_back(gen(E));
  }
  keepWaitingAlive(llvm::ArrayRef(Into.Operands).drop_front(First));
}

/// Evaluates all of Values, and returns exactly Count.
FunctionGen::ValueList FunctionGen::genAdjusted(ExprList Values,
                                                uint32_t Count) {
  ValueList All;
  for (const Expr *E : Values) {
    if (E == Values.back() && E->isMultiValued())
      llvm::append_range(
          All,
          genMultiple(E, Count - std::min<size_t>(All.size(), Count)).Results);
    else
      All.push_back(gen(E));
  }
  keepWaitingAlive(llvm::to_vector_of<Operand>(All));
  All.resize(Count, B.nil());
  return All;
}
