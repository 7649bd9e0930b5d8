// Translation of modules, functions and variables.

#include "LIRGen/FunctionGen.h"
#include "LIRGen/LIRGen.h"
#include "Sema/Describe.h"
#include "Sema/Frontend.h"

#include "llvm/Support/TimeProfiler.h"

using namespace luac;
using namespace luac::lir;

//===--- Instructions and blocks ------------------------------------------===//

Site *FunctionGen::newSite(uint32_t Line, Event Operation,
                           std::string_view First, std::string_view Second) {
  return &P.Sites.emplace_back(Site{.Function = F.Id,
                                    .Line = Line,
                                    .Operation = Operation,
                                    .Range = Range,
                                    .Scope = Scope,
                                    .LiveEnd = NumSlots,
                                    .Names = {First, Second}});
}

Instr &FunctionGen::emit(Instr New, const Site *Where, size_t NumResults) {
  if (B.Current->isTerminated())
    B.enter(F.newBlock("dead"));
  New.Where = Where;
  if (New.may(effect::RunsLua)) {
    FirstAfterCall = F.AllValues.size();
    SinceResumePoint.HasRunLua = true;
    SinceResumePoint.HasCalled |= New.isCall() && P.Sees.Frames;
  }
  return B.emit(std::move(New), NumResults);
}

void FunctionGen::startBlock(lir::Block *Next) {
  jump(Next);
  B.enter(Next);
}

void FunctionGen::jump(lir::Block *To, llvm::ArrayRef<Value *> Args,
                       const Site *Where) {
  if (!B.Current->isTerminated())
    emit(Instr(Op::Jump), Where).Successors = {
        {To, {Args.begin(), Args.end()}}};
}

void FunctionGen::branch(Value *Condition, Edge IfTrue, Edge IfFalse) {
  emit(Instr(Op::Branch, Condition), newSite(0)).Successors = {
      std::move(IfTrue), std::move(IfFalse)};
}

std::string_view FunctionGen::describe(const Expr *E) {
  return P.keep(describeOperand(E, Decl));
}

//===--- Variables --------------------------------------------------------===//

VariableId FunctionGen::addVariable(const VarDecl *Var) {
  auto [It, IsNew] = Module.Variables.try_emplace(Var, P.Variables.size());
  if (!IsNew)
    return It->second;
  // A module may be run again, but the script is not. A static cell is never
  // freed, so it does not suit a variable whose scope ends before the script.
  bool IsDeclaredOnce = F.IsMain && Module.Index == 0 && Loops.empty() &&
                        BlockDepth == 0 && !HasSeenLoopLabel;
  Variable::Storage In = Variable::Boxed;
  if (!P.Sees.Upvalues && Var->Owner) {
    if (IsDeclaredOnce)
      In = Variable::Static;
    else if (!Var->IsAssigned)
      In = Variable::Copied;
  }
  P.Variables.push_back({Var->Name, In, !Var->Owner, Var->IsAssigned});
  return It->second;
}

/// A local that nothing captures counts as Copied: it is simply in its slot.
Variable::Storage FunctionGen::storageOf(const VarDecl *Var) {
  if (!Var->IsCaptured)
    return Variable::Copied;
  VariableId Id = addVariable(Var);
  return P.Variables[Id].In;
}

bool FunctionGen::isInSlot(const VarDecl *Var) const {
  if (Var->Owner != Decl || Var->Constant)
    return false;
  return !Var->IsCaptured ||
         P.Variables[Module.Variables.lookup(Var)].In == Variable::Copied;
}

Value *FunctionGen::getSlot(uint32_t Slot) {
  return value(Instr(Op::GetLocal, {}, {{attr::Slot, Slot}}));
}

void FunctionGen::setSlot(uint32_t Slot, Value *V) {
  emit(Instr(Op::SetLocal, V, {{attr::Slot, Slot}}), nullptr);
}

/// Shown is what a debugger is to see: the value, or its box.
void FunctionGen::addLocal(const VarDecl *Var, uint32_t Slot, Value *Shown) {
  VariableId Cell =
      isInSlot(Var) || Var->Constant ? NoId : Module.Variables.lookup(Var);
  LocalIds[Var] = F.Locals.size();
  bool IsListed = Slot != NoId && !Var->StandsFor;
  F.Locals.push_back({Var, IsListed ? Var->Name : "", Slot, Cell, Scope});
  observe(Var, Shown);
  Scope = LocalIds[Var];
}

void FunctionGen::observe(const VarDecl *Var, Value *Now) {
  if (Now->Name.empty() && !Now->isConstant() && !Var->StandsFor)
    Now->Name = Var->Name;
  if (P.Sees.Locals)
    emit(Instr(Op::Observe, Now, {{attr::Local, LocalIds.at(Var)}}),
         newSite(0));
}

void FunctionGen::declare(const VarDecl *Var, Value *Initial) {
  if (Var->Constant)
    return addLocal(Var, NoId, Initial);
  initialize(Var, NumSlots, Initial);
  ++NumSlots;
  addLocal(Var, NumSlots - 1, Boxes.lookup_or(Var, Initial));
}

void FunctionGen::initialize(const VarDecl *Var, uint32_t Slot,
                             Value *Initial) {
  switch (storageOf(Var)) {
  case Variable::Copied:
    setSlot(Slot, Initial);
    Roots.push_back(Var->IsAssigned ? Root{nullptr, Slot} : Root{Initial});
    if (Slot >= Decl->Params.size())
      publish(Slot, Initial, Initial->isResultOf(Op::Concat));
    return;
  case Variable::Boxed:
    Boxes[Var] =
        value(Instr(Op::NewBox, Initial, {{attr::Variable, addVariable(Var)}}),
              newSite(0));
    Roots.push_back({Boxes[Var]});
    return publish(Slot, Boxes[Var]);
  case Variable::Static:
    return writeVariable(Var, Initial);
  }
}

/// What a closure holds for a variable that is not static: its value or its
/// box.
Value *FunctionGen::capture(const VarDecl *Var) {
  if (Var == Self)
    return Closure;
  if (Var->Owner == Decl)
    return isInSlot(Var) ? getSlot(slotOf(Var)) : Boxes.at(Var);
  return value(Instr(Op::GetUpvalue, Closure,
                     {{attr::Variable, Module.Variables.at(Var)},
                      {attr::Function, F.Id}}),
               newSite(0));
}

Value *FunctionGen::readVariable(const VarDecl *Var) {
  if (Var->Constant)
    return gen(Var->Constant);
  if (Var == Module.Tree.Env && Module.hasFixedEnv())
    return B.constant(ConstantPool::library(Library::Globals));
  if (isInSlot(Var))
    return readSlot(slotOf(Var));
  AttrValue Which = {attr::Variable, Module.Variables.at(Var)};
  Variable::Storage In = P.Variables[Which.Number].In;
  Value *V = In == Variable::Static
                 ? value(Instr(Op::LoadStatic, {}, {Which}), newSite(0))
                 : capture(Var);
  if (In == Variable::Boxed)
    V = value(Instr(Op::LoadBox, V, {Which}), newSite(0));
  if (V != Closure)
    V->Name = Var->Name;
  return V;
}

void FunctionGen::writeVariable(const VarDecl *Var, Value *V) {
  if (isInSlot(Var)) {
    uint32_t Slot = slotOf(Var);
    // The old value has had a root until now.
    if (!P.Sees.Frames)
      emit(Instr(Op::KeepAlive, getSlot(Slot)), nullptr);
    setSlot(Slot, V);
    publish(Slot, V, V->isResultOf(Op::Concat));
    return observe(Var, V);
  }
  AttrValue Which = {attr::Variable, Module.Variables.at(Var)};
  if (P.Variables[Which.Number].In == Variable::Static)
    emit(Instr(Op::StoreStatic, V, {Which}), newSite(0));
  else
    emit(Instr(Op::StoreBox, {V, capture(Var)}, {Which}), newSite(0));
}

//===--- Functions --------------------------------------------------------===//

FunctionGen::FunctionGen(ModuleGen &Module, const FunctionDecl *Decl,
                         std::string_view Name, const VarDecl *Self)
    : Module(Module), P(Module.P), Decl(Decl), Self(Self), F(P.newFunction()),
      B(P, F) {
  F.Decl = Decl;
  F.Name = Name;
  F.Module = Module.Index;
  F.IsMain = !Decl->Parent;
  F.IsVararg = Decl->IsVararg;
  F.ParamTypes.assign(Decl->Params.size(), types::Any);
}

/// A call hook runs before any parameter is put in a box.
void FunctionGen::genParameters() {
  ValueList Given;
  for (size_t N = 0; N < Decl->Params.size(); ++N)
    publish(NumSlots++, Given.emplace_back(F.addParam(B.Current, types::Any)));
  if (F.IsVararg) {
    Roots.push_back({value(Instr(Op::Varargs))});
    publish(NumSlots++, Roots.back().Fixed);
  }
  resumePoint(0, Stage::Start);
  for (auto [Slot, Param] : llvm::enumerate(Decl->Params)) {
    initialize(Param, Slot, Given[Slot]);
    addLocal(Param, Slot, Boxes.lookup_or(Param, Given[Slot]));
  }
}

void FunctionGen::run() {
  if (F.IsMain && !Module.hasFixedEnv())
    addVariable(Module.Tree.Env);
  for (const VarDecl *Var : Decl->Upvalues) {
    auto It = Module.Variables.find(Var);
    if (It == Module.Variables.end() || Var == Self ||
        P.Variables[It->second].In == Variable::Static)
      continue;
    F.Upvalues.push_back(It->second);
    Captured.push_back(Var);
  }

  lir::Block *Entry = F.newBlock("body");
  B.enter(Entry);
  Closure = F.addParam(Entry, types::Function);
  Closure->Name = "closure";
  Roots.push_back({Closure});
  if (P.Sees.Locals)
    for (const VarDecl *Var : Decl->Upvalues)
      if (Var->Owner)
        addLocal(Var, NoId, capture(Var));
  genParameters();
  genStatements(Decl->Body);
  resumePoint(0, Stage::Step);
  if (!B.Current->isTerminated())
    genReturn({}, Decl->Body.EndLine);
  F.removeUnreachableBlocks();
}

Value *FunctionGen::genClosure(const FunctionDecl *Inner, std::string_view Name,
                               const VarDecl *InnerSelf) {
  FunctionGen Nested(Module, Inner, Inner->Name.empty() ? Name : Inner->Name,
                     InnerSelf);
  Nested.run();
  Instr New(Op::Closure, {}, {{attr::Function, Nested.id()}});
  for (const VarDecl *Var : Nested.Captured)
    New.Operands.push_back(capture(Var));
  return value(std::move(New), newSite(Inner->LastLine));
}

//===--- Programs ---------------------------------------------------------===//

static FunctionId genModule(Program &P, uint32_t Index) {
  ModuleGen Module{P, Index, *P.module(Index).Tree,
                   llvm::DenseMap<const VarDecl *, VariableId>()};
  FunctionGen Main(Module, Module.Tree.Main, "main");
  Main.run();
  return Main.id();
}

/// Compiles the text of `load("text", "name", "t")`, and returns its main
/// function. NoId if the call is not of that form, or is bound to fail.
FunctionId FunctionGen::precompile(const CallExpr *E) {
  const Expr *Callee = ignoreParens(E->Callee);
  if (const auto *Choice = dyn_cast<BinaryExpr>(Callee))
    Callee = Choice->RHS;
  const auto *Name = dyn_cast<NameExpr>(Callee);
  // setfenv can change the environment that new chunks start with.
  if (!Name || !Name->Name.starts_with("load") || E->Method ||
      P.Sees.Environments || E->Args.empty() || E->Args.size() > 3)
    return NoId;
  std::vector<std::string> Texts;
  for (const Expr *Arg : E->Args) {
    const auto *Text = dyn_cast<StringExpr>(Arg);
    if (!Text)
      return NoId;
    Texts.emplace_back(Text->Value);
  }
  if (Texts.size() == 3 && Texts[2] != "t" && Texts[2] != "bt")
    return NoId;

  std::string ChunkName = Texts[Texts.size() > 1];
  auto Buffer = std::make_unique<SourceBuffer>(ChunkName, Texts[0]);
  LangOptions Options = P.language();
  Options.EnforceReferenceLimits = true;
  DiagnosticsEngine Ignored;
  std::unique_ptr<Chunk> Tree = analyzeSource(*Buffer, Options, Ignored);
  if (!Tree)
    return NoId;
  P.Chunks.push_back(
      {"", "load", ChunkName, std::move(Buffer), std::move(Tree)});
  return genModule(P, P.numModules() - 1);
}

std::unique_ptr<Program> lir::generateProgram(const ProgramSource &Source,
                                              Reflection Sees) {
  llvm::TimeTraceScope Timer("LIRGen");
  auto P = std::make_unique<Program>(Program{Source, Sees});
  for (uint32_t I = 0; I < Source.Modules.size(); ++I)
    P->Mains.push_back(genModule(*P, I));
  return P;
}
