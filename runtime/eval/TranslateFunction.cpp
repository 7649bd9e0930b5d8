// Functions, variables, sites and labels.

#include "Sema/Describe.h"
#include "eval/Translator.h"
#include "execution/Dialect.h"
#include "execution/Error.h"

#include <algorithm>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

//===--- Functions --------------------------------------------------------===//

const Image &Translator::translate(const FunctionDecl *Root,
                                   const SourceBuffer &Buffer, bool Strips,
                                   std::vector<Resumable> *Lists) {
  Resumables = Lists;
  Text = &Buffer;
  IsStripped = Strips;
  Out.clear();
  Labels.clear();
  ChunkName = Out.Sites.addText(Text->name());
  ChunkText = Out.Sites.addText(Text->text());
  declareFunction(Root);
  while (!Waiting.empty()) {
    std::tie(Function, FunctionEntry) = Waiting.back();
    Waiting.pop_back();
    translateFunction();
  }
  return Out;
}

SiteTable::Offset Translator::declareFunction(const FunctionDecl *Decl) {
  if (Decl->Upvalues.size() >= Reg::Limit)
    raise(String::create("function has too many upvalues"));
  Joined.clear();
  if (!IsStripped)
    for (const VarDecl *Var : Decl->Upvalues)
      Joined.append(Var->Name).push_back('\0');
  Offset Names = Out.Sites.addText(Joined);

  FunctionInfo Info = {};
  Info.TextSize = static_cast<uint32_t>(Text->text().size());
  Info.TextOffset = Decl->Parent ? Decl->Range.Begin : 0;
  Info.Line = Decl->Line;
  Info.LastLine = Decl->LastLine;
  Info.NumParams = static_cast<uint32_t>(Decl->Params.size());
  Info.NumUpvalues = static_cast<uint32_t>(Decl->Upvalues.size());
  Info.Flags = FunctionIsEvaluated | FunctionHasBoxedUpvalues |
               (Decl->IsVararg ? FunctionIsVararg : 0) |
               (Dialect.HasEnvVariable ? 0 : FunctionHasEnvironment);
  Offset Entry = Out.Sites.addFunction(Info, ChunkName, Names, ChunkText);
  Out.Sites.extendLast(Prototype::Details{});
  Waiting.emplace_back(Decl, Entry);
  return Entry;
}

void Translator::resumePoint(uint32_t Statement, Stage At) {
  if (!Resumables)
    return;
  std::vector<ResumePoint> &Points = Resumables->back().Points;
  size_t Number = resumePointNumber(Statement, At);
  Points.resize(std::max(Points.size(), Number + 1));
  Points[Number] = {Out.end() - FunctionStart,
                    static_cast<uint16_t>(NextRegister), Counters};
}

void Translator::translateFunction() {
  FunctionStart = Out.end();
  NumStatements = 0;
  Counters.clear();
  if (Resumables)
    Resumables->push_back({FunctionEntry, {}});
  NextRegister = MostRegisters = NumOpen = Listed = 0;
  Locals.clear();
  ToClose.clear();
  Marks.clear();
  Landing.clear();
  Latest = {};
  UpvalueNames.assign(Function->Upvalues.size(), 0);

  size_t NumParams = Function->Params.size();
  reserve(NumParams + Function->IsVararg);
  resumePoint(0, Stage::Start);
  for (uint32_t I = 0; I < NumParams; ++I)
    declare(Function->Params[I], I);
  Offset Parameters = Listed;
  const Block &Body = Function->Body;
  emitStatements(Body);
  if (Body.Stmts.empty() || !isa<ReturnStmt>(Body.Stmts.back())) {
    resumePoint(0, Stage::Step);
    if (Dialect.EndsScopeBeforeReturn)
      Listed = 0;
    emitReturn({}, Body.EndLine);
  } else {
    // The line is active, though nothing reaches it.
    step(Body.EndLine);
    separateMarks();
  }
  assert(Items.empty() && !InnermostLoop && Escapes.empty() &&
         "a list, a loop or a jump is unfinished");

  size_t Registers = std::max(MostRegisters + 1, EvalFrame::MinRegisters);
  auto Bytes = sizeof(EvalFrame) + Registers * sizeof(Register);
  // The stack would be padded anyway, and this way the padding is cleared.
  Bytes += -Bytes % sizeof(Register);
  Out.define(FunctionEntry, FunctionStart,
             {.CodeDistance = 0,
              .FrameBytes = static_cast<uint32_t>(Bytes),
              .CodeBytes = Out.end() - FunctionStart,
              .NumMarks = static_cast<uint32_t>(Marks.size()),
              .Entry = Prototype::entryFor(NumParams, Function->IsVararg),
              .IsStripped = IsStripped,
              .IsTraced = false});
  emitMarks(Parameters);
}

void Translator::emitClosure(const FunctionDecl *Inner, uint32_t Dest,
                             uint32_t Line) {
  Offset Entry = declareFunction(Inner);
  Captures.clear();
  for (const VarDecl *Var : Inner->Upvalues) {
    Source From = variable(Var);
    Captures.push_back(
        {static_cast<uint16_t>(From.Index), From.Kind == Source::InUpvalue});
  }
  auto Count = static_cast<uint16_t>(Captures.size());
  auto &I = emit(NewClosure::run, NewClosure{{}, 0, Dest, Count}, {Line});
  Out.link(I, I.PrototypeDistance, Entry);
  Out.appendTrailing<Capture>(Captures);
}

//===--- Variables --------------------------------------------------------===//

void Translator::checkRegisters(size_t Count) {
  if (Count >= Reg::Limit)
    raise(String::create("function or expression needs too many registers"));
}

/// Returns the first of the registers.
uint32_t Translator::reserve(size_t Count) {
  checkRegisters(NextRegister + Count);
  uint32_t First = std::exchange(NextRegister, NextRegister + Count);
  MostRegisters = std::max(MostRegisters, NextRegister);
  return First;
}

/// Var's initial value is in register Index, which has been reserved.
void Translator::allocate(const VarDecl *Var, uint32_t Index) {
  Locals.push_back({Var, Index});
  if (!Var->IsCaptured)
    return;
  ++NumOpen;
  emitWithoutStep(NewBox::run, NewBox{{}, Index}, {Latest.Line});
}

/// Lets debug.getlocal see it from here on.
void Translator::list(const VarDecl *Var, uint32_t Index) {
  if (isListed(Var))
    Listed = Out.Sites.addLocal(Listed,
                                IsStripped ? 0 : Out.Sites.addText(Var->Name),
                                Index, Var->Attr == Attribute::Close);
}

void Translator::listState(const Stmt *Loop, uint32_t First) {
  for (const char *Name : hiddenNamesOf(Loop, Dialect))
    if (Name)
      Listed = Out.Sites.addLocal(
          Listed, Out.Sites.addText(IsStripped ? Dialect.TemporaryName : Name),
          First++);
}

Translator::Local &Translator::findLocal(const VarDecl *Var) {
  auto Found =
      std::find_if(Locals.rbegin(), Locals.rend(),
                   [Var](const Local &Entry) { return Entry.Var == Var; });
  assert(Found != Locals.rend() && "the local is not in scope");
  return *Found;
}

Source Translator::variable(const VarDecl *Var) {
  if (Var->Constant)
    return evaluate(Var->Constant, NextRegister, {0});
  if (Var->Owner == Function)
    return Source::at(Var->IsCaptured ? Source::InBox : Source::InRegister,
                      findLocal(Var).Index);
  std::span<VarDecl *> All = Function->Upvalues;
  auto Found = std::ranges::find(All, Var);
  assert(Found != All.end() && "Sema lists every upvalue");
  return Source::at(Source::InUpvalue, Found - All.begin());
}

//===--- Sites ------------------------------------------------------------===//

/// Without the names of variables, not even a global can be told from a field.
static void strip(std::string &Description) {
  constexpr std::string_view Global = "global";
  if (Description.starts_with("local"))
    Description.clear();
  else if (Description.starts_with("upvalue"))
    Description = "upvalue '?'";
  else if (Description.starts_with(Global))
    Description.replace(0, Global.size(), "field");
}

SiteTable::Offset Translator::addDescription() {
  if (IsStripped)
    strip(Description);
  return Out.Sites.addText(Description);
}

SiteTable::Offset Translator::describe(const VarDecl *Var) {
  Offset Unshared = 0;
  Offset &Name = Var->Constant            ? Unshared
                 : Var->Owner == Function ? findLocal(Var).Name
                                          : UpvalueNames[variable(Var).Index];
  if (!Name) {
    Description = describeVariable(Var, Function);
    Name = addDescription();
  }
  return Name;
}

SiteTable::Offset Translator::describe(const Expr *E) {
  if (const auto *Name = dyn_cast<NameExpr>(E); Name && !Name->IsGlobal)
    return describe(Name->Var);
  if (isa<IntegerExpr, FloatExpr, CallExpr>(E))
    return 0;
  Description = describeOperand(E, Function);
  return addDescription();
}

SiteTable::Offset Translator::describeCall(const CallExpr *E) {
  if (!E->Method)
    return describe(E->Callee);
  Description = describeCallee(E, Function);
  return addDescription();
}

/// Adds to Joined, for the list that a concatenation's site has.
void Translator::describePart(const Expr *Part) {
  Joined.push_back(' ');
  // A literal string is never to blame.
  if (!isa<StringExpr>(Part)) {
    Description = describeOperand(Part, Function);
    if (IsStripped)
      strip(Description);
    Joined.append(Description);
  }
  Joined.push_back('\0');
}

SiteTable::Offset Translator::addSite(const Blame &Why, uint32_t LiveEnd) {
  Site New = {};
  New.Line = IsStripped ? 0 : std::max(Why.Line, 1U);
  New.Operation = Why.Operation;
  New.Flags = SiteHasFunction | SiteHasScope;
  Offset Entry =
      Out.Sites.addSite(New, FunctionEntry, 0, Why.First, Why.Second);
  Out.Sites.addScope({{}, /*FirstSlot=*/0, LiveEnd, /*FrameEnd=*/0}, Listed);
  return Entry;
}

//===--- Labels -----------------------------------------------------------===//

void Translator::aim(Branch &I, Label &To) {
  Image::Position From = Out.positionOf(&I);
  I.Distance = static_cast<int32_t>(
      To.Bound != None ? To.Bound - From : std::exchange(To.LastJump, From));
}

/// Only the head of a loop may have jumps to it from further on.
void Translator::bind(Label &Here, bool IsLoopHead) {
  assert(Here.Bound == None && "a label is bound once");
  Latest.IsAtStart = false;
  Latest.NilsEnd = 0;
  if (IsLoopHead || Here.LastJump != None) {
    separateMarks();
    Latest.IsCurrent = false;
  }
  Here.Bound = Out.end();
  if (std::exchange(LandingPosition, Here.Bound) != Here.Bound)
    Landing.clear();
  for (Image::Position From = Here.LastJump; From != None;) {
    Landing.push_back(From);
    From = std::exchange(Out.at<Branch>(From).Distance, Here.Bound - From);
  }
}
