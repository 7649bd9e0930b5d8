// Translation of statements and scopes.
//
// In the reference interpreter a local keeps its value alive until its scope
// ends, whether or not it is used again, and weak tables and finalizers can
// tell. So every way out of a scope has a keep_alive. So has the back edge of a
// loop that may never end.

#include "LIRGen/FunctionGen.h"
#include "Sema/Evaluation.h"

#include "llvm/Support/SaveAndRestore.h"

using namespace luac;
using namespace luac::lir;

//===--- Scopes -----------------------------------------------------------===//

FunctionGen::ScopeMark FunctionGen::mark() const {
  return {Roots.size(), ToClose.size(), NumSlots, Scope};
}

/// Pending is a return whose open list must survive.
void FunctionGen::closeDownTo(size_t Depth, uint32_t Line,
                              const Instr *Pending) {
  for (size_t I = ToClose.size(); I-- > Depth;) {
    if (ToClose[I]->is(types::Falsy))
      continue;
    Instr Close(Op::Close, ToClose[I]);
    if (Pending && Pending->Rest == Tail::Results) {
      Close.Rest = Tail::Results;
      Close.Operands.append(Pending->Operands.end() - 2,
                            Pending->Operands.end());
    }
    emit(std::move(Close), newSite(Line, Event::Close));
  }
}

FunctionGen::ValueList FunctionGen::keepAliveDownTo(size_t Depth) {
  ValueList Held;
  // The frame holds them all.
  if (P.Sees.Frames)
    return Held;
  for (const Root &Each : llvm::drop_begin(Roots, Depth))
    if (!Each.Fixed || Each.Fixed->mayBe(types::Collectable))
      Held.push_back(Each.Fixed ? Each.Fixed : getSlot(Each.Slot));
  if (!Held.empty())
    emit(Instr(Op::KeepAlive, Held), nullptr);
  return Held;
}

/// For a jump out of the scope, which goes on for the statements after it.
void FunctionGen::leaveScope(const ScopeMark &Outside, uint32_t Line) {
  if (B.Current->isTerminated())
    return;
  closeDownTo(Outside.NumToClose, Line);
  keepAliveDownTo(Outside.NumRoots);
}

void FunctionGen::popScope(const ScopeMark &Outside, uint32_t Line) {
  leaveScope(Outside, Line);
  Roots.resize(Outside.NumRoots);
  ToClose.resize(Outside.NumToClose);
  NumSlots = Outside.NumSlots;
  Scope = Outside.Scope;
}

void FunctionGen::markToClose(Value *V, std::string_view Name, uint32_t Line) {
  ToClose.push_back(V);
  if (!V->is(types::Falsy))
    emit(Instr(Op::ToClose, V), newSite(Line, Event::Call, Name));
}

/// Labels that end a block are outside the scope of its locals, since a goto
/// may skip their declarations to get there.
void FunctionGen::genStatements(const luac::Block &Body) {
  ScopeMark Outside = mark();
  auto Trailing =
      std::ranges::find_if_not(Body.Stmts.rbegin(), Body.Stmts.rend(),
                               [](const Stmt *S) { return isa<LabelStmt>(S); })
          .base();
  for (auto It = Body.Stmts.begin(); It != Body.Stmts.end(); ++It) {
    if (It == Trailing)
      popScope(Outside, Body.EndLine);
    genStatement(*It);
  }
}

void FunctionGen::genBlock(const luac::Block &Body) {
  ScopeMark Outside = mark();
  ++BlockDepth;
  genStatements(Body);
  --BlockDepth;
  popScope(Outside, Body.EndLine);
}

void FunctionGen::genStatement(const Stmt *S) {
  llvm::SaveAndRestore Enclosing(Range, S->Range);
  F.Statements.push_back(S->Range.Begin);
  if (!isa<LabelStmt>(S))
    resumePoint(statementNumber(), Stage::Start);
  switch (S->Kind) {
  case StmtKind::Local:
    return genLocal(cast<LocalStmt>(S));
  case StmtKind::LocalFunction:
    return genLocalFunction(cast<LocalFunctionStmt>(S));
  case StmtKind::Assign: {
    const auto *Assign = cast<AssignStmt>(S);
    if (Assign->Targets.size() == 1 && Assign->Values.size() == 1)
      return genSingleAssign(Assign);
    return genMultipleAssign(Assign);
  }
  case StmtKind::Call:
    genMultiple(cast<CallStmt>(S)->Call, 0);
    return;
  case StmtKind::Do:
    return genBlock(cast<DoStmt>(S)->Body);
  case StmtKind::While:
    return genWhile(cast<WhileStmt>(S));
  case StmtKind::Repeat:
    return genRepeat(cast<RepeatStmt>(S));
  case StmtKind::If:
    return genIf(cast<IfStmt>(S));
  case StmtKind::NumericFor:
    return genNumericFor(cast<NumericForStmt>(S));
  case StmtKind::GenericFor:
    return genGenericFor(cast<GenericForStmt>(S));
  case StmtKind::Return:
    return genReturn(cast<ReturnStmt>(S)->Values, S->Line);
  case StmtKind::Break:
    // The reference interpreter closes variables where a jump lands.
    leaveScope(Loops.back().Outside, P.lineOf(F, Loops.back().End));
    return jump(Loops.back().Target, {}, newSite(0));
  case StmtKind::Goto:
    return genGoto(cast<GotoStmt>(S));
  case StmtKind::Label:
    return genLabel(cast<LabelStmt>(S));
  }
}

void FunctionGen::genGoto(const GotoStmt *S) {
  closeDownTo(S->Target->CloseDepth, closingLine(S));
  keepAliveDownTo(0);
  if (uint32_t Earlier = LabelNumbers.lookup(S->Target))
    resumePoint(Earlier, Stage::Start, /*Polls=*/true);
  jump(blockFor(S->Target), {}, newSite(0));
}

void FunctionGen::genLabel(const LabelStmt *S) {
  HasSeenLoopLabel |= S->IsLoopHeader;
  LabelNumbers[S] = statementNumber();
  startBlock(blockFor(S));
}

lir::Block *FunctionGen::blockFor(const LabelStmt *S) {
  lir::Block *&Known = Labels[S];
  return Known = Known ? Known : F.newBlock(S->Name);
}

//===--- Declarations and assignments -------------------------------------===//

void FunctionGen::genLocal(const LocalStmt *S) {
  const auto *Function = S->Vars.size() == 1 && S->Values.size() == 1
                             ? dyn_cast<FunctionExpr>(S->Values[0])
                             : nullptr;
  ValueList Values =
      Function ? ValueList{genClosure(Function->Function, S->Vars[0]->Name)}
               : genAdjusted(S->Values, S->Vars.size());
  for (auto [I, Var] : llvm::enumerate(S->Vars)) {
    if (Var->Attr == Attribute::Close)
      markToClose(Values[I], Var->Name, S->Line);
    declare(Var, Values[I]);
    if (I >= S->Values.size())
      continue;
    noteConstructor(Var, S->Values[I]);
    if (const VarDecl *Subject = subjectOfType(S->Values[I]))
      TypeSubjects[Var] = Subject;
  }
}

void FunctionGen::genLocalFunction(const LocalFunctionStmt *S) {
  const VarDecl *Var = S->Var;
  Variable::Storage In = storageOf(Var);
  if (In != Variable::Boxed)
    return declare(Var, genClosure(S->Function, Var->Name,
                                   In == Variable::Copied ? Var : nullptr));
  declare(Var, B.nil());
  writeVariable(Var, genClosure(S->Function, Var->Name));
}

void FunctionGen::assignName(const NameExpr *Target, Value *V, uint32_t Line) {
  if (Target->IsGlobal)
    store(globalPlace(Target), V, Line);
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

void FunctionGen::genSingleAssign(const AssignStmt *S) {
  const Expr *Source = S->Values[0];
  const auto *Target = dyn_cast<IndexExpr>(S->Targets[0]);
  if (!Target) {
    const auto *Name = cast<NameExpr>(S->Targets[0]);
    Value *V = gen(Source);
    if (P.Sees.Frames && V->isResultOf(Op::Concat) && slotVariable(Name) &&
        slotVariable(cast<BinaryExpr>(ignoreParens(Source))->LHS) == Name->Var)
      V->Def->set(Flag::Exclusive);
    return assignName(Name, V, S->Line);
  }

  Place To;
  To.Field = fieldKey(Target->Key);
  To.TableName = describe(Target->Object);
  bool IsTableLate = isTableReadAfterValue(Target, Decl);
  bool IsKeyLate = isReadLate(Target->Key, Decl);
  if (!IsTableLate && !IsKeyLate)
    To = genPlace(Target);
  else if (!IsTableLate)
    To.Table = gen(Target->Object);
  else if (!IsKeyLate)
    To.Key = gen(Target->Key);
  Value *V = gen(Source);
  if (IsTableLate)
    To.Table = gen(Target->Object);
  if (IsKeyLate)
    To.Key = gen(Target->Key);

  Instr &Store = store(To, V, S->Line);
  Store.set(Flag::Pushes, isLengthPlusOne(Target->Key));
  Store.set(Flag::Pops, isLength(Target->Key) && isa<NilExpr>(Source));
  expectField(Target->Object, To.Field);
}

void FunctionGen::genMultipleAssign(const AssignStmt *S) {
  size_t Count = S->Targets.size();
  // Null for a variable that is read only when its store comes.
  auto GenEarly = [&](const Expr *E, size_t Position, bool IsLate) -> Value * {
    const auto *Name = dyn_cast<NameExpr>(ignoreParens(E));
    return !IsLate || !Name || isAssignedAfter(S, Position, Name->Var)
               ? gen(E)
               : nullptr;
  };

  ValueList Tables(Count), Keys(Count);
  for (auto [I, Target] : llvm::enumerate(S->Targets)) {
    if (const auto *Index = dyn_cast<IndexExpr>(Target)) {
      Tables[I] =
          GenEarly(Index->Object, I, isTableReadAfterValue(Index, Decl));
      Keys[I] = GenEarly(Index->Key, I, isReadLate(Index->Key, Decl));
    } else if (const auto *Name = cast<NameExpr>(Target);
               Name->IsGlobal && isAssignedAfter(S, I, Name->Var)) {
      Tables[I] = readVariable(Name->Var);
    }
  }

  ValueList Values = genAdjusted(S->Values, Count);
  for (size_t I = Count; I-- > 0;) {
    if (const auto *Index = dyn_cast<IndexExpr>(S->Targets[I])) {
      Place To{Tables[I] ? Tables[I] : gen(Index->Object),
               Keys[I] ? Keys[I] : gen(Index->Key), fieldKey(Index->Key),
               describe(Index->Object)};
      store(To, Values[I], S->Line);
      expectField(Index->Object, To.Field);
    } else if (const auto *Name = cast<NameExpr>(S->Targets[I]); Tables[I]) {
      store(globalPlace(Name, Tables[I]), Values[I], S->Line);
    } else {
      assignName(Name, Values[I], S->Line);
    }
  }
}

//===--- Control flow -----------------------------------------------------===//

void FunctionGen::genIf(const IfStmt *S) {
  lir::Block *End = F.newBlock("if.end");
  for (const IfClause &Clause : S->Clauses) {
    if (!Clause.Cond) {
      genBlock(Clause.Body);
      break;
    }
    bool IsLast = &Clause == &S->Clauses.back();
    lir::Block *Then = F.newBlock("if.then");
    lir::Block *Else = IsLast ? End : F.newBlock("if.else");
    genCondition(Clause.Cond, Then, Else);
    Activity InConditions = SinceResumePoint;
    startBlock(Then);
    genBlock(Clause.Body);
    if (!IsLast) {
      jump(End);
      startBlock(Else);
      SinceResumePoint = InConditions;
    }
  }
  startBlock(End);
  republish();
}

void FunctionGen::genWhile(const WhileStmt *S) {
  uint32_t Number = statementNumber();
  lir::Block *Cond = F.newBlock("while.cond"), *Body = F.newBlock("while.body");
  lir::Block *End = F.newBlock("while.end");
  Loops.push_back({End, mark(), S->Range.End});
  startBlock(Cond);
  republish();
  genCondition(S->Cond, Body, End);
  startBlock(Body);
  genBlock(S->Body);
  keepAliveDownTo(0);
  resumePoint(Number, Stage::Start, /*Polls=*/true);
  jump(Cond);
  Loops.pop_back();
  startBlock(End);
}

void FunctionGen::genRepeat(const RepeatStmt *S) {
  uint32_t Number = statementNumber();
  lir::Block *Body = F.newBlock("repeat.body");
  lir::Block *Again = F.newBlock("repeat.again");
  lir::Block *Done = F.newBlock("repeat.done"), *End = F.newBlock("repeat.end");
  ScopeMark Outside = mark();
  Loops.push_back({End, Outside, S->Range.End});
  startBlock(Body);
  republish();
  // The condition is in the scope of the locals, and so is any last label.
  for (const Stmt *Each : S->Body.Stmts)
    genStatement(Each);
  resumePoint(Number, Stage::Step);
  genCondition(S->Cond, Done, Again);
  startBlock(Again);
  closeDownTo(Outside.NumToClose, S->Body.EndLine);
  keepAliveDownTo(0);
  resumePoint(Number, Stage::Start, /*Polls=*/true);
  jump(Body);
  startBlock(Done);
  popScope(Outside, S->Body.EndLine);
  Loops.pop_back();
  startBlock(End);
}

void FunctionGen::genNumericFor(const NumericForStmt *S) {
  lir::Block *Body = F.newBlock("for.body"), *End = F.newBlock("for.end");
  uint32_t Number = statementNumber();
  ScopeMark Before = mark();
  Value *Header[] = {gen(S->Start), gen(S->Limit),
                     S->Step ? gen(S->Step) : B.integer(1)};
  Site *Where = newSite(S->Line);
  uint32_t CounterSlot = addLoopState(Header, P.language().NumericForNames);
  resumePoint(Number, Stage::Prepare);
  Instr &Prepare = emit(Instr(Op::ForPrepare, Header), Where);
  publish(CounterSlot + 1, Prepare.Results[2]);
  publish(CounterSlot + 2, Prepare.Results[3]);
  branch(Prepare.Results[0], {Body, {Prepare.Results[1]}}, {End});

  ScopeMark Outside = mark();
  Loops.push_back({End, Outside, S->Range.End});
  startBlock(Body);
  Value *Counter = F.addParam(Body, Prepare.Results[1]->Type);
  republish();
  publish(CounterSlot, Counter);
  declare(S->Var, Counter);
  genStatements(S->Body);
  popScope(Outside, S->Body.EndLine);
  resumePoint(Number, Stage::Step, /*Polls=*/true);
  Instr &Step = emit(
      Instr(Op::ForStep, {Counter, Prepare.Results[2], Prepare.Results[3]}),
      newSite(0));
  branch(Step.Results[0], {Body, {Step.Results[1]}}, {End});
  Loops.pop_back();
  startBlock(End);
  popScope(Before, S->Body.EndLine);
}

void FunctionGen::genGenericFor(const GenericForStmt *S) {
  lir::Block *Next = F.newBlock("for.next"), *Body = F.newBlock("for.body");
  lir::Block *End = F.newBlock("for.end");
  ScopeMark Before = mark();
  uint32_t Number = statementNumber();
  ValueList Header = genAdjusted(S->Values, NumGenericForValues);
  Roots.insert(Roots.end(), {{Header[0]}, {Header[1]}});
  uint32_t ControlSlot = addLoopState(Header, P.language().GenericForNames) + 2;
  if (closingValueOf(S, P.language()) != ClosingValue::Absent)
    markToClose(Header[3], ClosingValueName, S->Line);

  resumePoint(Number, Stage::Step);
  jump(Next, {Header[2], B.integer(0)});
  startBlock(Next);
  Value *Control = F.addParam(Next, types::Any);
  Value *Cursor = F.addParam(Next, types::Integer);
  ScopeMark Outside = mark();
  Loops.push_back({End, Outside, S->Range.End});
  republish();
  publish(ControlSlot, Control);
  Instr &Step =
      emit(Instr(Op::Iterate, {Header[0], Header[1], Control, Cursor}),
           newSite(S->CallLine, Event::Call, "for iterator 'for iterator'"),
           2 + S->Vars.size());
  branch(Step.Results[0], {Body}, {End});

  startBlock(Body);
  Value *Key =
      value(Instr(Op::Assume, Step.Results[2], {types::Any - types::Nil}));
  Roots.push_back({Key});
  publish(ControlSlot, Key);
  for (auto [I, Var] : llvm::enumerate(S->Vars))
    declare(Var, I ? Step.Results[2 + I] : Key);
  genStatements(S->Body);
  popScope(Outside, S->Body.EndLine);
  resumePoint(Number, Stage::Step, /*Polls=*/true);
  jump(Next, {Key, Step.Results[1]});
  Loops.pop_back();
  startBlock(End);
  popScope(Before, S->CloseLine);
}

void FunctionGen::genReturn(ExprList Values, uint32_t Line) {
  if (const CallExpr *Call = asTailCall(Values, ToClose.size())) {
    Instr New = makeCall(Op::TailCall, Call);
    // A library function runs on top of its caller's locals.
    llvm::append_range(New.Kept, keepAliveDownTo(0));
    const Site *Where = New.Where;
    emit(std::move(New), Where);
    return;
  }
  Instr New(Op::Return);
  genList(Values, New);
  closeDownTo(0, Line, &New);
  traceReturn(New, Line);
  keepAliveDownTo(0);
  emit(std::move(New), newSite(Line));
}
