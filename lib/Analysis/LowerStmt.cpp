// Lowering of statements and scopes.

#include "Analysis/Lowering.h"
#include "Sema/Evaluation.h"

using namespace luac;
using namespace luac::lir;

//===--- Scopes -----------------------------------------------------------===//

FunctionLowering::ScopeMark FunctionLowering::mark() const {
  return {Locals.size(), ToClose.size(), NextReg, Scope};
}

/// Pending is a return whose open list must survive.
void FunctionLowering::closeDownTo(size_t Depth, uint32_t Line,
                                   const Instr *Pending) {
  for (size_t I = ToClose.size(); I-- > Depth;) {
    if (ToClose[I].IsConstant)
      continue;
    Instr Close = make(Op::Close, {ToClose[I]}, Line);
    Close.Operation = Event::Close;
    if (Pending && Pending->Rest == Tail::Results) {
      Close.Rest = Tail::Results;
      Close.Args.append(Pending->Args.end() - 2, Pending->Args.end());
    }
    append(std::move(Close));
  }
}

/// A local keeps its value alive until its scope ends, used or not.
void FunctionLowering::keepAliveDownTo(size_t Depth) {
  if (!P.Sees.Lifetimes)
    return;
  Instr I = make(Op::KeepAlive, {});
  for (size_t L = Depth; L < Locals.size(); ++L)
    I.Args.push_back(Operand::reg(Locals[L]));
  if (!I.Args.empty())
    append(std::move(I));
}

/// For a jump out of the scope, which goes on for the statements after it.
void FunctionLowering::leaveScope(const ScopeMark &Outside, uint32_t Line) {
  closeDownTo(Outside.NumToClose, Line);
  keepAliveDownTo(Outside.NumLocals);
}

void FunctionLowering::popScope(const ScopeMark &Outside, uint32_t Line) {
  leaveScope(Outside, Line);
  Locals.resize(Outside.NumLocals);
  ToClose.resize(Outside.NumToClose);
  NextReg = Outside.NextReg;
  Scope = Outside.Scope;
}

/// A constant V stands for a value that is known to need no closing.
void FunctionLowering::markToClose(Operand V, std::string_view Name,
                                   uint32_t Line) {
  ToClose.push_back(V);
  if (V.IsConstant)
    return;
  Instr I = make(Op::ToClose, {V}, Line);
  I.Names[0] = Name;
  append(std::move(I));
}

void FunctionLowering::lowerStatements(const luac::Block &Body) {
  for (const Stmt *S : Body.Stmts)
    lowerStatement(S);
}

void FunctionLowering::lowerBlock(const luac::Block &Body) {
  ScopeMark Outside = mark();
  ++BlockDepth;
  lowerStatements(Body);
  --BlockDepth;
  popScope(Outside, Body.EndLine);
}

void FunctionLowering::lowerStatement(const Stmt *S) {
  llvm::SaveAndRestore Enclosing(Range, S->Range);
  F.Statements.push_back(S->Range.Begin);
  switch (S->Kind) {
  case StmtKind::Local:
    return lowerLocal(cast<LocalStmt>(S));
  case StmtKind::LocalFunction:
    return lowerLocalFunction(cast<LocalFunctionStmt>(S));
  case StmtKind::Assign: {
    RegisterScope Temporaries(*this);
    const auto *Assign = cast<AssignStmt>(S);
    if (Assign->Targets.size() == 1 && Assign->Values.size() == 1)
      return lowerSingleAssign(Assign);
    return lowerMultipleAssign(Assign);
  }
  case StmtKind::Call:
    return lowerMultiple(cast<CallStmt>(S)->Call, 0, 0);
  case StmtKind::Do:
    return lowerBlock(cast<DoStmt>(S)->Body);
  case StmtKind::While:
    return lowerWhile(cast<WhileStmt>(S));
  case StmtKind::Repeat:
    return lowerRepeat(cast<RepeatStmt>(S));
  case StmtKind::If:
    return lowerIf(cast<IfStmt>(S));
  case StmtKind::NumericFor:
    return lowerNumericFor(cast<NumericForStmt>(S));
  case StmtKind::GenericFor:
    return lowerGenericFor(cast<GenericForStmt>(S));
  case StmtKind::Return:
    return lowerReturn(cast<ReturnStmt>(S)->Values, S->Line);
  case StmtKind::Break:
    // The reference interpreter closes variables where a jump lands.
    leaveScope(
        Loops.back().Outside,
        P.module(Module.Index).Buffer->lineColumn(Loops.back().End).Line);
    return jump(Loops.back().Target, Range);
  case StmtKind::Goto: {
    const LabelStmt *Target = cast<GotoStmt>(S)->Target;
    closeDownTo(Target->CloseDepth, closingLine(cast<GotoStmt>(S)));
    keepAliveDownTo(0);
    return jump(labelFor(Target), Range);
  }
  case StmtKind::Label:
    HasSeenLoopLabel |= cast<LabelStmt>(S)->IsLoopHeader;
    return startBlock(labelFor(cast<LabelStmt>(S)));
  }
}

FunctionLowering::Label FunctionLowering::labelFor(const LabelStmt *S) {
  auto [It, IsNew] = NamedLabels.try_emplace(S);
  if (IsNew)
    It->second = newLabel(keep(std::string(S->Name)).data());
  return It->second;
}

//===--- Declarations and assignments -------------------------------------===//

void FunctionLowering::lowerLocal(const LocalStmt *S) {
  Reg First = newRegs(S->Vars.size());
  const auto *Function = S->Vars.size() == 1 && S->Values.size() == 1
                             ? dyn_cast<FunctionExpr>(S->Values[0])
                             : nullptr;
  if (Function)
    lowerClosure(Function->Function, First, S->Vars[0]->Name);
  else
    lowerAdjusted(S->Values, First, S->Vars.size());
  for (size_t I = 0; I < S->Vars.size(); ++I) {
    const VarDecl *Var = S->Vars[I];
    if (Var->Attr == Attribute::Close) {
      // Its own register may be about to hold a box.
      Reg Copy = newRegs();
      define(Copy, make(Op::Move, {Operand::reg(First + I)}));
      markToClose(Operand::reg(Copy), Var->Name, S->Line);
    }
    if (!Var->Constant)
      declare(Var, First + I);
    else
      addLocal(Var, First + I);
    if (I >= S->Values.size())
      continue;
    noteConstructor(Var, S->Values[I]);
    if (const VarDecl *Subject = subjectOfType(S->Values[I]))
      TypeSubjects[Var] = Subject;
  }
}

void FunctionLowering::lowerLocalFunction(const LocalFunctionStmt *S) {
  const VarDecl *Var = S->Var;
  Reg Home = newRegs();
  if (!Var->IsCaptured || P.Variables[addVariable(Var)].In != Variable::Boxed) {
    lowerClosure(S->Function, Home, Var->Name, Var);
    return declare(Var, Home);
  }
  define(Home, make(Op::Move, {Operand()}));
  declare(Var, Home);
  RegisterScope Temporaries(*this);
  Reg Closure = newRegs();
  lowerClosure(S->Function, Closure, Var->Name);
  writeVariable(Var, Operand::reg(Closure));
}

void FunctionLowering::assignName(const NameExpr *Target, Operand V,
                                  uint32_t Line) {
  if (Target->IsGlobal)
    append(makeStore(globalPlace(Target), V, Line));
  else
    writeVariable(Target->Var, V);
}

static bool isLength(const Expr *E) {
  const auto *Unary = dyn_cast<UnaryExpr>(E);
  return Unary && Unary->Op == UnaryOp::Len;
}

static bool isLengthPlusOne(const Expr *E) {
  const auto *Sum = dyn_cast<BinaryExpr>(E);
  if (!Sum || Sum->Op != BinaryOp::Add || !isLength(Sum->LHS))
    return false;
  const auto *One = dyn_cast<IntegerExpr>(Sum->RHS);
  return One && One->Value == 1;
}

void FunctionLowering::lowerSingleAssign(const AssignStmt *S) {
  const Expr *Value = S->Values[0];
  const auto *Target = dyn_cast<IndexExpr>(S->Targets[0]);
  if (!Target)
    return assignName(cast<NameExpr>(S->Targets[0]), lower(Value), S->Line);

  Place To;
  To.Field = fieldKey(Target->Key);
  To.TableName = describe(Target->Object);
  bool IsTableLate = isTableReadAfterValue(Target, Decl);
  bool IsKeyLate = isReadLate(Target->Key, Decl);
  if (!IsTableLate && !IsKeyLate)
    To = lowerPlace(Target);
  else if (!IsTableLate)
    To.Table = lower(Target->Object);
  else if (!IsKeyLate)
    To.Key = lower(Target->Key);
  Operand V = lower(Value);
  if (IsTableLate)
    To.Table = lower(Target->Object);
  if (IsKeyLate)
    To.Key = lower(Target->Key);

  Instr Store = makeStore(To, V, S->Line);
  Store.Pushes = isLengthPlusOne(Target->Key);
  Store.Pops = isLength(Target->Key) && isa<NilExpr>(Value);
  append(std::move(Store));
  expectField(Target->Object, To.Field);
}

/// The stores go from right to left, so an earlier target must not see what a
/// later one does to its table or key.
void FunctionLowering::lowerMultipleAssign(const AssignStmt *S) {
  size_t Count = S->Targets.size();
  auto LowerEarly = [&](const Expr *E, size_t Position,
                        bool IsLate) -> std::optional<Operand> {
    if (!IsLate)
      return lower(E);
    const auto *Name = dyn_cast<NameExpr>(ignoreParens(E));
    if (!Name || isAssignedAfter(S, Position, Name->Var))
      return lowerCopy(E);
    return std::nullopt;
  };

  std::vector<std::optional<Operand>> Tables(Count), Keys(Count);
  for (size_t I = 0; I < Count; ++I) {
    if (const auto *Index = dyn_cast<IndexExpr>(S->Targets[I])) {
      Tables[I] =
          LowerEarly(Index->Object, I, isTableReadAfterValue(Index, Decl));
      Keys[I] = LowerEarly(Index->Key, I, isReadLate(Index->Key, Decl));
    } else if (const auto *Name = cast<NameExpr>(S->Targets[I]);
               Name->IsGlobal && isAssignedAfter(S, I, Name->Var)) {
      Tables[I] = Operand::reg(newRegs());
      define(Tables[I]->Id, make(Op::Move, {readVariable(Name->Var)}));
    }
  }
  Reg First = newRegs(Count);
  lowerAdjusted(S->Values, First, Count);
  for (size_t I = Count; I-- > 0;) {
    RegisterScope Temporaries(*this);
    Operand V = Operand::reg(First + I);
    if (const auto *Index = dyn_cast<IndexExpr>(S->Targets[I])) {
      Place To{Tables[I] ? *Tables[I] : lower(Index->Object),
               Keys[I] ? *Keys[I] : lower(Index->Key), fieldKey(Index->Key),
               describe(Index->Object)};
      append(makeStore(To, V, S->Line));
      expectField(Index->Object, To.Field);
    } else if (Tables[I]) {
      Place To = globalPlace(cast<NameExpr>(S->Targets[I]));
      To.Table = *Tables[I];
      append(makeStore(To, V, S->Line));
    } else {
      assignName(cast<NameExpr>(S->Targets[I]), V, S->Line);
    }
  }
}

//===--- Control flow -----------------------------------------------------===//

void FunctionLowering::lowerIf(const IfStmt *S) {
  Label End = newLabel("if.end");
  for (const IfClause &Clause : S->Clauses) {
    if (!Clause.Cond) {
      lowerBlock(Clause.Body);
      break;
    }
    bool IsLast = &Clause == &S->Clauses.back();
    Label Then = newLabel("if.then"), Else = IsLast ? End : newLabel("if.else");
    lowerCondition(Clause.Cond, Then, Else);
    startBlock(Then);
    lowerBlock(Clause.Body);
    if (!IsLast) {
      jump(End);
      startBlock(Else);
    }
  }
  startBlock(End);
}

void FunctionLowering::lowerWhile(const WhileStmt *S) {
  Label Cond = newLabel("while.cond"), Body = newLabel("while.body");
  Label End = newLabel("while.end");
  Loops.push_back({End, mark(), S->Range.End});
  startBlock(Cond);
  lowerCondition(S->Cond, Body, End);
  startBlock(Body);
  lowerBlock(S->Body);
  // The scopes around an endless loop may never be left.
  if (literal(S->Cond))
    keepAliveDownTo(0);
  jump(Cond);
  Loops.pop_back();
  startBlock(End);
}

void FunctionLowering::lowerRepeat(const RepeatStmt *S) {
  Label Body = newLabel("repeat.body"), Again = newLabel("repeat.again");
  Label Done = newLabel("repeat.done"), End = newLabel("repeat.end");
  ScopeMark Outside = mark();
  Loops.push_back({End, Outside, S->Range.End});
  startBlock(Body);
  lowerStatements(S->Body);
  lowerCondition(S->Cond, Done, Again);
  startBlock(Again);
  leaveScope(Outside, S->Body.EndLine);
  jump(Body);
  startBlock(Done);
  popScope(Outside, S->Body.EndLine);
  Loops.pop_back();
  startBlock(End);
}

void FunctionLowering::lowerNumericFor(const NumericForStmt *S) {
  RegisterScope Control(*this);
  Label Body = newLabel("for.body"), End = newLabel("for.end");
  Reg Counter = newRegs(3);
  {
    RegisterScope Temporaries(*this);
    Instr Enter = make(
        Op::ForEnter,
        {lower(S->Start), lower(S->Limit),
         S->Step ? lower(S->Step) : Operand::constant(P.Constants.integer(1))},
        S->Line);
    Enter.Dest = Counter;
    Enter.NumResults = 3;
    Enter.Successors = {Body, End};
    append(std::move(Enter));
  }
  ScopeMark Outside = mark();
  Loops.push_back({End, Outside, S->Range.End});
  startBlock(Body);
  Reg Home = newRegs();
  define(Home, make(Op::Move, {Operand::reg(Counter)}));
  declare(S->Var, Home);
  lowerStatements(S->Body);
  popScope(Outside, S->Body.EndLine);
  Instr Next =
      make(Op::ForNext, {Operand::reg(Counter), Operand::reg(Counter + 1),
                         Operand::reg(Counter + 2)});
  Next.Successors = {Body, End};
  define(Counter, std::move(Next));
  Loops.pop_back();
  startBlock(End);
}

void FunctionLowering::lowerGenericFor(const GenericForStmt *S) {
  Label Next = newLabel("for.next"), Body = newLabel("for.body");
  Label End = newLabel("for.end");
  ScopeMark Before = mark();
  Reg Iterator = newRegs(4);
  lowerAdjusted(S->Values, Iterator, 4);
  Locals.insert(Locals.end(), {Iterator, Iterator + 1});
  ClosingValue Fourth = closingValueOf(S, P.Source.Language);
  if (Fourth != ClosingValue::Absent)
    markToClose(Fourth == ClosingValue::Nil ? Operand()
                                            : Operand::reg(Iterator + 3),
                ClosingValueName, S->Line);

  Reg Control = newRegs(2), Cursor = Control + 1;
  define(Control, make(Op::Move, {Operand::reg(Iterator + 2)}));
  define(Cursor, make(Op::Move, {Operand::constant(P.Constants.integer(0))}));
  ScopeMark Outside = mark();
  Loops.push_back({End, Outside, S->Range.End});
  startBlock(Next);
  Reg First = newRegs(S->Vars.size());
  Instr Step = make(Op::Iterate,
                    {Operand::reg(Iterator), Operand::reg(Iterator + 1),
                     Operand::reg(Control), Operand::reg(Cursor)},
                    S->CallLine);
  Step.Dest = Control;
  Step.NumResults = 2 + S->Vars.size();
  Step.Successors = {Body, End};
  Step.Names[0] = "for iterator 'for iterator'";
  append(std::move(Step));

  startBlock(Body);
  for (size_t I = 0; I < S->Vars.size(); ++I)
    declare(S->Vars[I], First + I);
  lowerStatements(S->Body);
  popScope(Outside, S->Body.EndLine);
  jump(Next);
  Loops.pop_back();
  startBlock(End);
  popScope(Before, S->CloseLine);
}

void FunctionLowering::lowerReturn(ExprList Values, uint32_t Line) {
  RegisterScope Temporaries(*this);
  Instr I = make(Op::Return, {}, Line);
  if (const CallExpr *Call = asTailCall(Values, ToClose.size())) {
    I = makeCall(Call);
    I.Is = Op::TailCall;
  } else {
    lowerList(Values, I);
    closeDownTo(0, Line, &I);
  }
  keepAliveDownTo(0);
  append(std::move(I));
}
