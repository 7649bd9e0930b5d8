// Control structures. Every loop tests at its bottom, which saves a jump.

#include "eval/Translator.h"
#include "execution/Dialect.h"

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

void Translator::emitIf(const IfStmt *S) {
  Label End;
  for (const IfClause &Clause : S->Clauses) {
    Label Otherwise;
    if (Clause.Cond)
      branch(Clause.Cond, false, Otherwise);
    emitBlock(Clause.Body);
    if (&Clause != &S->Clauses.back())
      jump(End);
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
  bind(InnermostLoop->Exit);
  InnermostLoop = InnermostLoop->Outer;
}

void Translator::emitWhile(const WhileStmt *S) {
  Loop State;
  Label Body, Condition;
  enterLoop(State, S);
  jump(Condition);
  bind(Body);
  emitBlock(S->Body);
  bind(Condition);
  branch(S->Cond, true, Body);
  leaveLoop();
}

void Translator::emitRepeat(const RepeatStmt *S) {
  Loop State;
  Label Body, Done;
  enterLoop(State, S);
  Scope Outside = openScope();
  bind(Body);
  emitStatements(S->Body);
  if (ToClose.size() == Outside.NumToClose) {
    branch(S->Cond, false, Body);
  } else {
    branch(S->Cond, true, Done);
    closeDownTo(Outside.NumToClose, S->Body.EndLine);
    jump(Body);
    bind(Done);
  }
  closeScope(Outside, S->Body.EndLine);
  leaveLoop();
}

void Translator::emitNumericFor(const NumericForStmt *S) {
  uint32_t Counter = NextRegister;
  for (const Expr *E : {S->Start, S->Limit, S->Step}) {
    move(E ? evaluate(E, NextRegister) : Source::constant(Value::integer(1)),
         NextRegister);
    reserve();
  }
  Loop State;
  Label Body;
  enterLoop(State, S);
  aim(emit(NumericLoop::enter, NumericLoop{{}, Counter}, {S->Line}),
      State.Exit);
  bind(Body);
  Scope Outside = openScope();
  Source Variable = Source::at(Source::InRegister, Counter);
  if (S->Var->IsAssigned || S->Var->IsCaptured)
    Variable = copy(Variable);
  declare(S->Var, Variable.Index, S->Line);
  emitStatements(S->Body);
  closeScope(Outside, S->Body.EndLine);
  aim(emit(Dialect.HasCountedFor ? NumericLoop::repeat
                                 : NumericLoop::repeatUncounted,
           NumericLoop{{}, Counter}),
      Body);
  leaveLoop();
  NextRegister = Counter;
}

void Translator::emitGenericFor(const GenericForStmt *S) {
  constexpr unsigned StateSize = GenericLoop::StateSize;
  static_assert(StateSize == NumGenericForValues);
  Scope BeforeState = openScope();
  uint32_t First = evaluateAdjusted(S->Values, StateSize);
  ClosingValue Fourth = closingValueOf(S, Dialect);
  if (Fourth == ClosingValue::Unknown)
    markToClose(First + StateSize - 1, ClosingValueName, S->Line);
  else if (Fourth == ClosingValue::Nil)
    ToClose.push_back(None);

  Loop State;
  Label Body, Step;
  GenericLoop I{{}, First, static_cast<uint16_t>(S->Vars.size())};
  enterLoop(State, S);
  aim(emit(GenericLoop::enter, I), Step);
  bind(Body);
  Scope BeforeVariables = openScope();
  // The loop writes two variables even if only one is declared. That is safe,
  // since the first free register may always be written.
  static_assert(GenericLoop::MinVariables == 2);
  uint32_t Index = reserve(S->Vars.size());
  for (const VarDecl *Var : S->Vars)
    declare(Var, Index++, S->Line);
  emitStatements(S->Body);
  closeScope(BeforeVariables, S->Body.EndLine);
  bind(Step);
  Offset Name = Out.Sites.addText("for iterator 'for iterator'");
  aim(emit(GenericLoop::repeat, I, {S->CallLine, Event::Call, Name}), Body);
  leaveLoop();
  closeScope(BeforeState, S->CloseLine);
}

//===--- Jumps ------------------------------------------------------------===//

/// As after a forward `goto`, the values are closed where the jump lands.
void Translator::emitBreak() {
  assert(InnermostLoop && "Sema rejects a break outside a loop");
  Loop &State = *InnermostLoop;
  if (ToClose.size() > State.NumToClose)
    closeDownTo(State.NumToClose,
                Text->lineColumn(State.Statement->Range.End).Line);
  jump(State.Exit);
}

void Translator::emitGoto(const GotoStmt *S) {
  closeDownTo(S->Target->CloseDepth, closingLine(S));
  jump(Labels[S->Target]);
}
