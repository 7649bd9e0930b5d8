// Lowering of modules, functions and variables.

#include "Analysis/Lowering.h"
#include "Analysis/Passes.h"
#include "Sema/Describe.h"
#include "Sema/Frontend.h"

#include "llvm/Support/TimeProfiler.h"

using namespace luac;
using namespace luac::lir;

//===--- Instructions and blocks ------------------------------------------===//

Reg FunctionLowering::newRegs(uint32_t Count) {
  NextReg += Count;
  F.NumRegs = std::max(F.NumRegs, NextReg);
  return NextReg - Count;
}

FunctionLowering::Label FunctionLowering::newLabel(const char *Name) {
  Labels.emplace_back(Name, NoId);
  return Labels.size() - 1;
}

static bool isTerminated(const lir::Block &B) {
  return !B.Instrs.empty() && B.terminator().Is >= Op::Jump;
}

void FunctionLowering::startBlock(Label L) {
  if (!F.Blocks.empty() && !isTerminated(F.Blocks.back()))
    jump(L);
  Labels[L].second = F.Blocks.size();
  F.Blocks.push_back({Labels[L].first});
}

void FunctionLowering::append(Instr I) {
  if (isTerminated(F.Blocks.back()))
    startBlock(newLabel("dead"));
  if (I.Is != Op::Jump)
    I.Range = Range;
  I.Scope = Scope;
  F.Blocks.back().Instrs.push_back(std::move(I));
}

Instr FunctionLowering::make(Op Is, std::initializer_list<Operand> Args,
                             uint32_t Line) {
  Instr I;
  I.Is = Is;
  I.Args = Args;
  I.Line = Line;
  return I;
}

void FunctionLowering::define(Reg Dest, Instr I) {
  I.Dest = Dest;
  I.NumResults = 1;
  append(std::move(I));
}

void FunctionLowering::jump(Label Target, SourceRange Written) {
  if (isTerminated(F.Blocks.back()))
    return;
  Instr I = make(Op::Jump, {});
  I.Successors = {Target};
  I.Range = Written;
  append(std::move(I));
}

std::string_view FunctionLowering::keep(std::string Text) {
  return *P.Texts.insert(std::move(Text)).first;
}

std::string_view FunctionLowering::describe(const Expr *E) {
  return keep(describeOperand(E, Decl));
}

//===--- Variables --------------------------------------------------------===//

VariableId FunctionLowering::addVariable(const VarDecl *Var) {
  auto [It, IsNew] = Module.Variables.try_emplace(Var, P.Variables.size());
  if (!IsNew)
    return It->second;
  // A module may be run again, but the script is not. A static variable also
  // outlives its scope, which only a finalizer or a weak table could notice.
  bool IsDeclaredOnce = F.isMain() && Module.Index == 0 && Loops.empty() &&
                        !HasSeenLoopLabel && !P.Sees.RunningFunctions &&
                        (BlockDepth == 0 || !P.Sees.Lifetimes);
  Variable::Storage In = Variable::Boxed;
  if (!P.Sees.Upvalues && Var->Owner) {
    if (IsDeclaredOnce)
      In = Variable::Static;
    else if (!Var->IsAssigned)
      In = Variable::Copied;
  }
  P.Variables.push_back({Var->Name, In, Var->Owner ? Self : NoId});
  return It->second;
}

void FunctionLowering::addLocal(const VarDecl *Var, Reg Home) {
  VariableId Cell =
      isInRegister(Var) || Var->Constant ? NoId : Module.Variables.lookup(Var);
  LocalIds[Var] = F.Locals.size();
  F.Locals.push_back({Var, Home, Cell, Scope});
  observe(Var);
  Scope = LocalIds[Var];
}

void FunctionLowering::observe(const VarDecl *Var) {
  if (!P.Sees.Locals)
    return;
  Instr I = make(Op::Observe, {});
  I.Id = LocalIds.at(Var);
  if (home(Var) != NoId)
    I.Args.push_back(Operand::reg(home(Var)));
  append(std::move(I));
}

/// Brings Var into scope, with the value that is in Home.
void FunctionLowering::declare(const VarDecl *Var, Reg Home) {
  Variable::Storage In = Variable::Copied;
  if (Var->IsCaptured) {
    VariableId Id = addVariable(Var);
    In = P.Variables[Id].In;
  }
  if (In == Variable::Boxed) {
    Instr Box = make(Op::NewBox, {Operand::reg(Home)});
    Box.Id = addVariable(Var);
    define(Home, std::move(Box));
  }
  addLocal(Var, Home);
  if (In == Variable::Static)
    writeVariable(Var, Operand::reg(Home));
  else
    Locals.push_back(Home);
}

bool FunctionLowering::isInRegister(const VarDecl *Var) const {
  if (Var->Owner != Decl || Var->Constant)
    return false;
  return !Var->IsCaptured ||
         P.Variables[Module.Variables.lookup(Var)].In == Variable::Copied;
}

Instr FunctionLowering::accessVariable(Op Is, const VarDecl *Var, Instr I) {
  I.Is = Is;
  I.Id = Module.Variables.lookup(Var);
  if (Var->Owner == Decl && P.Variables[I.Id].In == Variable::Boxed)
    I.Args.push_back(Operand::reg(home(Var)));
  return I;
}

Operand FunctionLowering::readVariable(const VarDecl *Var) {
  if (Var->Constant)
    return lower(Var->Constant);
  if (Var == Module.Tree.Env && Module.hasFixedEnv())
    return Operand::constant(ConstantPool::library(Library::Globals));
  if (isInRegister(Var))
    return Operand::reg(home(Var));
  Reg Dest = newRegs();
  define(Dest, accessVariable(Op::LoadVar, Var, make(Op::LoadVar, {})));
  return Operand::reg(Dest);
}

void FunctionLowering::writeVariable(const VarDecl *Var, Operand V) {
  if (!isInRegister(Var))
    return append(accessVariable(Op::StoreVar, Var, make(Op::StoreVar, {V})));
  define(home(Var), make(Op::Move, {V}));
  observe(Var);
}

//===--- Functions --------------------------------------------------------===//

FunctionLowering::FunctionLowering(ModuleLowering &Module,
                                   const FunctionDecl *Decl, FunctionId Parent,
                                   std::string_view Name)
    : Module(Module), P(Module.P), Decl(Decl), Self(P.Functions.size()),
      F(P.Functions.emplace_back(
          Function{Decl, std::string(Name), Module.Index, Parent})) {}

void FunctionLowering::run() {
  if (F.isMain() && !Module.hasFixedEnv())
    addVariable(Module.Tree.Env);
  for (const VarDecl *Var : Decl->Upvalues) {
    auto It = Module.Variables.find(Var);
    if (It == Module.Variables.end())
      continue;
    const Variable &Captured = P.Variables[It->second];
    if (Captured.In != Variable::Static && Captured.SelfOf != Self)
      F.Upvalues.push_back(It->second);
  }

  startBlock(newLabel("body"));
  F.NumParams = Decl->Params.size();
  newRegs(F.NumParams);
  if (P.Sees.Locals)
    for (const VarDecl *Var : Decl->Upvalues)
      if (Var->Owner)
        addLocal(Var, NoId);
  for (Reg R = 0; R < F.NumParams; ++R)
    declare(Decl->Params[R], R);
  lowerStatements(Decl->Body);
  if (!isTerminated(F.Blocks.back()))
    lowerReturn({}, Decl->Body.EndLine);

  for (lir::Block &B : F.Blocks)
    for (BlockId &Successor : B.Instrs.back().Successors)
      Successor = Labels[Successor].second;
}

/// Names is the variable of a `local function`.
void FunctionLowering::lowerClosure(const FunctionDecl *Inner, Reg Dest,
                                    std::string_view Name,
                                    const VarDecl *Names) {
  FunctionLowering Nested(Module, Inner, Self,
                          Inner->Name.empty() ? Name : Inner->Name);
  if (Names && Names->IsCaptured && isInRegister(Names))
    P.Variables[Module.Variables.lookup(Names)].SelfOf = Nested.id();
  Nested.run();

  Instr I = make(Op::Closure, {}, Inner->LastLine);
  I.Id = Nested.id();
  llvm::DenseMap<VariableId, Reg> Owned;
  for (const VarDecl *Var : Inner->Upvalues)
    // A local function is declared after its closure is made.
    if (Var->Owner == Decl && LocalIds.contains(Var))
      Owned[Module.Variables.lookup(Var)] = home(Var);
  for (VariableId Id : Nested.F.Upvalues) {
    auto It = Owned.find(Id);
    I.Args.push_back(It == Owned.end() ? Operand() : Operand::reg(It->second));
  }
  define(Dest, std::move(I));
}

//===--- Programs ---------------------------------------------------------===//

static FunctionId lowerModule(Program &P, uint32_t Index) {
  ModuleLowering Module{P, Index, *P.module(Index).Tree,
                        llvm::DenseMap<const VarDecl *, VariableId>()};
  FunctionLowering Main(Module, Module.Tree.Main, NoId, "main");
  Main.run();
  return Main.id();
}

/// Compiles the text of `load("text", "name", "t")`, and returns its main
/// function. NoId if the call is not of that form, or is bound to fail.
FunctionId FunctionLowering::precompile(const CallExpr *E) {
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
  LangOptions Options = P.Source.Language;
  Options.EnforceReferenceLimits = true;
  DiagnosticsEngine Ignored;
  std::unique_ptr<Chunk> Tree = analyzeSource(*Buffer, Options, Ignored);
  if (!Tree)
    return NoId;
  P.Chunks.push_back(
      {"", "load", ChunkName, std::move(Buffer), std::move(Tree)});
  return lowerModule(P, P.numModules() - 1);
}

std::unique_ptr<Program> lir::lowerProgram(const ProgramSource &Source,
                                           Reflection Sees) {
  llvm::TimeTraceScope Timer("Lower");
  auto P = std::make_unique<Program>(Program{Source, Sees});
  for (uint32_t I = 0; I < Source.Modules.size(); ++I)
    P->Mains.push_back(lowerModule(*P, I));
  return P;
}
