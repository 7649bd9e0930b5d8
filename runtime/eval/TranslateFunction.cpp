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
                                   const SourceBuffer &Buffer, bool Strips) {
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

void Translator::translateFunction() {
  Image::Position Start = Out.end();
  NextRegister = MostRegisters = 0;
  Locals.clear();
  ToClose.clear();
  UpvalueNames.assign(Function->Upvalues.size(), 0);

  size_t NumParams = Function->Params.size();
  reserve(NumParams + Function->IsVararg);
  for (uint32_t I = 0; I < NumParams; ++I)
    declare(Function->Params[I], I, Function->Line);
  const Block &Body = Function->Body;
  emitStatements(Body);
  if (Body.Stmts.empty() || !isa<ReturnStmt>(Body.Stmts.back()))
    emitReturn({}, Body.EndLine);
  assert(Items.empty() && !InnermostLoop && "a list or a loop is unfinished");

  size_t Registers = std::max(MostRegisters + 1, EvalFrame::MinRegisters);
  auto Bytes = sizeof(EvalFrame) + Registers * sizeof(Register);
  // The stack would be padded anyway, and this way the padding is cleared.
  Bytes += -Bytes % sizeof(Register);
  Out.define(FunctionEntry, Start,
             {0, static_cast<uint32_t>(Bytes),
              Prototype::entryFor(NumParams, Function->IsVararg), IsStripped});
}

void Translator::emitClosure(const FunctionDecl *Inner, uint32_t Dest) {
  Offset Entry = declareFunction(Inner);
  Captures.clear();
  for (const VarDecl *Var : Inner->Upvalues) {
    Source From = variable(Var);
    Captures.push_back(
        {static_cast<uint16_t>(From.Index), From.Kind == Source::InUpvalue});
  }
  // The cell that keeps the chunk alive.
  Captures.push_back({static_cast<uint16_t>(Function->Upvalues.size()), true});

  auto Count = static_cast<uint16_t>(Captures.size());
  auto &I =
      emit(NewClosure::run, NewClosure{{}, 0, Dest, Count}, {Inner->LastLine});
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
void Translator::declare(const VarDecl *Var, uint32_t Index, uint32_t Line) {
  Locals.push_back({Var, Index});
  if (Var->IsCaptured)
    emit(NewBox::run, NewBox{{}, Index}, {Line});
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
    return evaluate(Var->Constant, NextRegister);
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

SiteTable::Offset Translator::addSite(const Blame &Why) {
  Site New = {};
  New.Line = IsStripped ? 0 : std::max(Why.Line, 1U);
  New.Operation = Why.Operation;
  New.Flags = SiteHasFunction;
  Offset Entry =
      Out.Sites.addSite(New, FunctionEntry, 0, Why.First, Why.Second);
  Out.Sites.extendLast(EvaluatedSite::Details{NextRegister});
  return Entry;
}

//===--- Labels -----------------------------------------------------------===//

void Translator::aim(Branch &I, Label &To) {
  Image::Position From = Out.positionOf(&I);
  I.Distance = static_cast<int32_t>(
      To.Bound != None ? To.Bound - From : std::exchange(To.LastJump, From));
}

void Translator::bind(Label &Here) {
  assert(Here.Bound == None && "a label is bound once");
  Here.Bound = Out.end();
  for (Image::Position From = Here.LastJump; From != None;)
    From = std::exchange(Out.at<Branch>(From).Distance, Here.Bound - From);
}
