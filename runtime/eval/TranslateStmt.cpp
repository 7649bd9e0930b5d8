// Scopes, declarations, assignments and returns.

#include "eval/Translator.h"
#include "execution/Dialect.h"

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

//===--- Scopes -----------------------------------------------------------===//

Translator::Scope Translator::openScope() const {
  return {Locals.size(), ToClose.size(), Escapes.size(),
          NextRegister,  NumOpen,        Listed};
}

void Translator::dropLocals(const Scope &Outside) {
  Locals.resize(Outside.NumLocals);
  NextRegister = Outside.NextRegister;
  Listed = Outside.Listed;
}

/// The reference interpreter takes a step to close captured locals too.
void Translator::closeScope(const Scope &Outside, uint32_t Line) {
  bool Closes = std::exchange(NumOpen, Outside.NumOpen) > Outside.NumOpen;
  for (Escape &Each : std::span(Escapes).subspan(Outside.NumEscapes)) {
    Each.To->Closes |= Closes && Dialect.ClosesWhereJumpsLand &&
                       Each.NumRegisters > Outside.NextRegister;
    Each.NumRegisters = std::min(Each.NumRegisters, Outside.NextRegister);
  }
  if (Closes && Dialect.ClosesByJumping) {
    Label Next;
    stepAndJump(Next, Line);
    bind(Next);
  } else if (Closes) {
    step(Line);
  }
  closeDownTo(Outside.NumToClose, Line);
  ToClose.resize(Outside.NumToClose);
  dropLocals(Outside);
}

void Translator::markToClose(uint32_t Index, std::string_view Name,
                             uint32_t Line) {
  emit(Closing::mark, Closing{{}, Index, {}},
       {Line, Event::Close, Out.Sites.addText(IsStripped ? "?" : Name)});
  ToClose.push_back(Index);
  ++NumOpen;
}

/// Closes the to-be-closed values in scope, innermost first, until Depth
/// remain.
void Translator::closeDownTo(size_t Depth, uint32_t Line) {
  assert(Depth <= ToClose.size() && "Sema counts more values to close");
  bool HasList = OpenList != None;
  for (size_t I = ToClose.size(); I-- > Depth;)
    if (ToClose[I] != None)
      emit(HasList ? Closing::closeKeepingList : Closing::close,
           Closing{{}, ToClose[I], HasList ? OpenList : 0},
           {Line, Event::Close});
}

/// Not for a `repeat`, whose locals outlast the labels that end its body.
void Translator::emitStatements(const Block &Body) {
  checkStack();
  Scope Outside = openScope();
  size_t Count = countScopedStatements(Body);
  for (const Stmt *S : Body.Stmts.first(Count))
    emitStatement(S);
  if (Count < Body.Stmts.size())
    dropLocals(Outside);
  for (const Stmt *S : Body.Stmts.subspan(Count))
    emitStatement(S);
}

void Translator::emitBlock(const Block &Body) {
  Scope Outside = openScope();
  emitStatements(Body);
  closeScope(Outside, Body.EndLine);
}

void Translator::emitStatement(const Stmt *S) {
  separateMarks();
  resumePoint(++NumStatements, Stage::Start);
  switch (S->Kind) {
  case StmtKind::Local:
    return emitLocal(cast<LocalStmt>(S));
  case StmtKind::LocalFunction:
    return emitLocalFunction(cast<LocalFunctionStmt>(S));
  case StmtKind::Assign:
    return emitAssign(cast<AssignStmt>(S));
  case StmtKind::Call:
    return emitCall(cast<CallStmt>(S)->Call, NextRegister);
  case StmtKind::Do:
    return emitBlock(cast<DoStmt>(S)->Body);
  case StmtKind::While:
    return emitWhile(cast<WhileStmt>(S));
  case StmtKind::Repeat:
    return emitRepeat(cast<RepeatStmt>(S));
  case StmtKind::If:
    return emitIf(cast<IfStmt>(S));
  case StmtKind::NumericFor:
    return emitNumericFor(cast<NumericForStmt>(S));
  case StmtKind::GenericFor:
    return emitGenericFor(cast<GenericForStmt>(S));
  case StmtKind::Return:
    return emitReturn(cast<ReturnStmt>(S)->Values, S->Line);
  case StmtKind::Break:
    return emitBreak(cast<BreakStmt>(S));
  case StmtKind::Goto:
    return emitGoto(cast<GotoStmt>(S));
  case StmtKind::Label:
    return emitLabel(cast<LabelStmt>(S));
  }
}

//===--- Declarations -----------------------------------------------------===//

void Translator::emitLocal(const LocalStmt *S) {
  // Only the last can be a compile-time constant, and then has the last value.
  size_t NumConstants = S->Vars.back()->Constant != nullptr;
  std::span<VarDecl *> Vars = S->Vars.first(S->Vars.size() - NumConstants);
  ExprList Values = S->Values.first(S->Values.size() - NumConstants);
  IsImplicit = S->Range.Begin == S->Range.End;
  uint32_t Index = evaluateAdjusted(Values, Vars.size(), S->Line);
  IsImplicit = false;
  for (const VarDecl *Var : Vars)
    declare(Var, Index++);
  for (const VarDecl *Var : Vars)
    if (Var->Attr == Attribute::Close)
      markToClose(findLocal(Var).Index, Var->Name, S->Line);
}

void Translator::emitLocalFunction(const LocalFunctionStmt *S) {
  uint32_t Line = S->Function->LastLine;
  if (!S->Var->IsCaptured) {
    emitClosure(S->Function, NextRegister, Line);
    return declare(S->Var, reserve());
  }
  step(Line);
  uint32_t Index = copy(Source()).Index;
  allocate(S->Var, Index);
  emitClosure(S->Function, NextRegister, Line);
  emit(Move::toBox, Move{{}, Index, NextRegister});
  list(S->Var, Index);
}

//===--- Assignments ------------------------------------------------------===//

void Translator::store(const Target &Place, uint32_t Index, uint32_t Line) {
  uint32_t Variable = Place.Object.Index;
  if (Place.IsIndexed)
    return access(Place, Index, Line, Event::NewIndex);
  step(Line);
  if (Place.Object.Kind == Source::InUpvalue)
    emit(UpvalueAccess::store,
         UpvalueAccess{{}, Index, static_cast<uint16_t>(Variable)});
  else
    emit(Place.Object.Kind == Source::InBox ? Move::toBox : Move::run,
         Move{{}, Variable, Index});
}

void Translator::assign(const Target &Place, const Expr *E, uint32_t Line) {
  Use ToLocal = {Line, /*IsAssigned=*/true};
  if (!Place.IsIndexed && Place.Object.Kind == Source::InRegister)
    return evaluateInto(E, Place.Object.Index, ToLocal);
  uint32_t Free = NextRegister;
  if (!Place.IsIndexed && Place.Object.Kind == Source::InBox) {
    Source From = operand(E, ToLocal);
    stepForCopy(From, Free, Place.Object.Index, Line);
    store(Place, toRegister(From), /*Line=*/0);
  } else {
    store(Place, toRegister(operand(E)), Line);
  }
  NextRegister = Free;
}

/// Variable is about to be assigned, but the targets to its left need its
/// present value.
void Translator::copyConflicts(Source Variable) {
  for (Target &Earlier : Targets)
    for (Source *Operand : {&Earlier.Object, &Earlier.Key})
      if (Earlier.IsIndexed && *Operand == Variable)
        *Operand = copy(Variable);
}

/// The stores go from right to left.
void Translator::emitAssign(const AssignStmt *S) {
  uint32_t Free = NextRegister;
  Targets.clear();
  for (const Expr *E : S->Targets) {
    Target Place = target(E);
    if (assignedVariable(E))
      copyConflicts(Place.Object);
    Targets.push_back(Place);
  }
  size_t Count = Targets.size();
  uint32_t First = NextRegister;
  if (Count == S->Values.size()) {
    for (const Expr *E : S->Values.first(--Count)) {
      evaluateInto(E, NextRegister);
      reserve();
    }
    assign(Targets.back(), S->Values.back(), S->Line);
  } else {
    evaluateAdjusted(S->Values, Count, S->Line);
  }
  while (Count--)
    store(Targets[Count], First + Count, S->Line);
  NextRegister = Free;
}

//===--- Returns ----------------------------------------------------------===//

void Translator::emitReturn(ExprList Values, uint32_t Line) {
  if (const CallExpr *Call = asTailCall(Values, ToClose.size())) {
    emitCall(Call, NextRegister, /*IsTail=*/true);
    step(Line);
    if (isMarked())
      markHere().FollowsTailCall = true;
    return;
  }
  uint32_t Free = NextRegister;
  List Pushed{Items.size()};
  pushItems(Values, Pushed);
  closeDownTo(0, Line);
  step(Line);
  markHere().IsAtReturn = true;
  uint16_t Count = sizeOf(Pushed);
  Handler *Run = Return::select(Count, Pushed.IsOpen);
  if (Pushed.IsOpen)
    emitWithoutStep(Run, Return{{}, Count}, {Line});
  else
    emit(Run, Return{{}, Count});
  emitItems(Pushed);
  NextRegister = Free;
}
