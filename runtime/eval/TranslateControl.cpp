// Control structures.

#include "Sema/ConstantFold.h"
#include "eval/Translator.h"
#include "execution/Dialect.h"

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

/// Whether the reference interpreter has the clause's test make the jump that
/// is its body.
static bool isFused(const IfClause &Clause) {
  if (!Clause.Cond || Clause.Body.Stmts.size() != 1)
    return false;
  const Stmt *Only = Clause.Body.Stmts.front();
  return isa<BreakStmt>(Only)
             ? Dialect.FusesWithIf != FusedJumps::None
             : isa<GotoStmt>(Only) &&
                   Dialect.FusesWithIf == FusedJumps::BreakAndGoto;
}

void Translator::emitIf(const IfStmt *S) {
  Label End;
  for (const IfClause &Clause : S->Clauses) {
    Label Otherwise;
    if (Clause.Cond)
      branch(Clause.Cond, false, Otherwise, Clause.Cond->UseLine);
    if (isFused(Clause)) {
      FusedJump = Clause.Body.Stmts.front();
      emitBlock(Clause.Body);
      FusedJump = nullptr;
      bindAsFallThrough(Otherwise);
      continue;
    }
    emitBlock(Clause.Body);
    if (&Clause != &S->Clauses.back())
      stepAndJump(End, Clause.Body.EndLine);
    bind(Otherwise);
  }
  bind(End);
}

//===--- Loops ------------------------------------------------------------===//

void Translator::enterLoop(Loop &State, const Stmt *S) {
  State = {S, ToClose.size(), InnermostLoop, {}};
  InnermostLoop = &State;
}

void Translator::leaveLoop() {
  Loop &State = *std::exchange(InnermostLoop, InnermostLoop->Outer);
  land(State.Exit);
  if (State.Exit.Closes)
    step(Text->lineColumn(State.Statement->Range.End).Line);
}

void Translator::emitWhile(const WhileStmt *S) {
  Loop State;
  Label Condition, Done;
  enterLoop(State, S);
  bind(Condition, /*IsLoopHead=*/true);
  branch(S->Cond, false, Done, S->Cond->UseLine);
  emitBlock(S->Body);
  stepAndJump(Condition, S->Body.EndLine);
  leaveLoop();
  bind(Done);
}

void Translator::emitRepeat(const RepeatStmt *S) {
  uint32_t Number = NumStatements;
  checkStack();
  Loop State;
  Label Body, Done;
  enterLoop(State, S);
  Scope Outside = openScope();
  bind(Body, /*IsLoopHead=*/true);
  for (const Stmt *Inner : S->Body.Stmts)
    emitStatement(Inner);
  resumePoint(Number, Stage::Step);
  std::optional<FoldedValue> Known = foldConstant(S->Cond, Dialect);
  if (!Known || !Known->isTruthy()) {
    if (Known)
      step(S->Cond->UseLine);
    else
      branch(S->Cond, true, Done, S->Cond->UseLine);
    closeDownTo(Outside.NumToClose, S->Body.EndLine);
    jump(Body);
  }
  bindAsFallThrough(Done);
  closeScope(Outside, S->Body.EndLine);
  leaveLoop();
}

void Translator::emitNumericFor(const NumericForStmt *S) {
  uint32_t Number = NumStatements;
  Scope BeforeState = openScope();
  uint32_t Counter = NextRegister;
  for (const Expr *E : {S->Start, S->Limit, S->Step}) {
    if (E) {
      evaluateInto(E, NextRegister);
    } else {
      step(S->Limit->UseLine);
      move(Source::constant(Value::integer(1)), NextRegister);
    }
    reserve();
  }
  listState(S, Counter);
  resumePoint(Number, Stage::Prepare);
  Counters.push_back(Counter);
  Loop State;
  Label Body, Skip;
  enterLoop(State, S);
  step(S->Line);
  if (Dialect.ForStartsAtStep)
    step(S->StepLine);
  aim(emitWithoutStep(Dialect.ForStartsAtStep ? NumericLoop::enterByStep
                                              : NumericLoop::enter,
                      NumericLoop{{}, Counter}, {S->Line}),
      Skip);
  bind(Body, /*IsLoopHead=*/true);
  Scope BeforeVariable = openScope();
  declare(S->Var, reserve());
  emitStatements(S->Body);
  closeScope(BeforeVariable, S->Body.EndLine);
  resumePoint(Number, Stage::Step);
  Counters.pop_back();
  step(S->StepLine);
  aim(emit(Dialect.HasCountedFor ? NumericLoop::repeat
                                 : NumericLoop::repeatUncounted,
           NumericLoop{{}, Counter}),
      Body);
  bindAsFallThrough(Skip);
  leaveLoop();
  dropLocals(BeforeState);
}

void Translator::emitGenericFor(const GenericForStmt *S) {
  uint32_t Number = NumStatements;
  constexpr unsigned StateSize = GenericLoop::StateSize;
  static_assert(StateSize == NumGenericForValues);
  Scope BeforeState = openScope();
  uint32_t First =
      evaluateAdjusted(S->Values, StateSize, S->Values.back()->UseLine);
  listState(S, First);
  step(S->Line);
  ClosingValue Fourth = closingValueOf(S, Dialect);
  if (Fourth == ClosingValue::Unknown) {
    markToClose(First + StateSize - 1, ClosingValueName, S->Line);
  } else if (Fourth == ClosingValue::Nil) {
    ToClose.push_back(None);
    ++NumOpen;
  }

  Loop State;
  Label Body, Step;
  GenericLoop I{{}, First, static_cast<uint16_t>(S->Vars.size())};
  enterLoop(State, S);
  aim(emit(GenericLoop::enter, I), Step);
  bind(Body, /*IsLoopHead=*/true);
  Scope BeforeVariables = openScope();
  // The loop writes two variables even if only one is declared. That is safe,
  // since the first free register may always be written.
  static_assert(GenericLoop::MinVariables == 2);
  uint32_t Index = reserve(S->Vars.size());
  for (const VarDecl *Var : S->Vars)
    declare(Var, Index++);
  emitStatements(S->Body);
  closeScope(BeforeVariables, S->Body.EndLine);
  bind(Step);
  resumePoint(Number, Stage::Step);
  Offset Name = Out.Sites.addText("for iterator 'for iterator'");
  aim(emit(GenericLoop::repeat, I, {S->CallLine, Event::Call, Name}), Body);
  leaveLoop();
  closeScope(BeforeState, S->CloseLine);
}

//===--- Jumps ------------------------------------------------------------===//

/// Makes the jump of S, having closed all but CloseDepth values.
void Translator::escape(const Stmt *S, uint32_t Line, Label &To,
                        size_t CloseDepth, uint32_t CloseLine) {
  if (To.Bound == None)
    Escapes.push_back({&To, NextRegister});
  if (S == FusedJump)
    Line = 0;
  if (ToClose.size() == CloseDepth)
    return stepAndJump(To, Line);
  step(Line);
  closeDownTo(CloseDepth, CloseLine);
  jump(To);
}

void Translator::land(Label &Here, bool IsLoopHead) {
  if (Here.LastJump != None)
    std::erase_if(Escapes,
                  [&](const Escape &Each) { return Each.To == &Here; });
  bind(Here, IsLoopHead);
}

/// As after a forward `goto`, the values are closed where the jump lands.
void Translator::emitBreak(const BreakStmt *S) {
  assert(InnermostLoop && "Sema rejects a break outside a loop");
  Loop &State = *InnermostLoop;
  uint32_t CloseLine = ToClose.size() > State.NumToClose
                           ? Text->lineColumn(State.Statement->Range.End).Line
                           : 0;
  escape(S, S->JumpLine, State.Exit, State.NumToClose, CloseLine);
}

void Translator::emitGoto(const GotoStmt *S) {
  escape(S, S->JumpLine, Labels[S->Target], S->Target->CloseDepth,
         closingLine(S));
}

void Translator::emitLabel(const LabelStmt *S) {
  Label &Here = Labels[S];
  land(Here, S->IsLoopHeader);
  if (Here.Closes)
    step(S->Line);
}
