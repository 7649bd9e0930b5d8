// Scopes, variables and captures.

#include "Sema/Sema.h"

#include "Sema/ConstantFold.h"

#include <algorithm>
#include <utility>

namespace luac {

static SourceRange nameRange(const VarDecl *Var) {
  return {Var->Loc, Var->Loc + static_cast<SourceLocation>(Var->Name.size())};
}

Sema::Sema(TokenStream &Tokens, const LangOptions &Options, Chunk &Tree)
    : Tokens(Tokens), Options(*Tree.Nodes.create<LangOptions>(Options)),
      Tree(Tree) {
  Tree.Env = Tree.Nodes.create<VarDecl>();
  Tree.Env->Name = EnvName;
  if (Options.HasEnvVariable)
    Visible[EnvName] = Tree.Env;
}

//===--- Scopes -----------------------------------------------------------===//

void Sema::pushScope() {
  FunctionState &Function = function();
  Scopes.push_back({Function.Open, Bindings.size(), Function.Labels.size(),
                    Function.Jumps.size()});
}

void Sema::popScope() {
  assert(!Scopes.empty() && "the parser pairs each end with a begin");
  const Scope &Ending = Scopes.back();
  FunctionState &Function = function();
  for (; Bindings.size() > Ending.FirstBinding; Bindings.pop_back())
    Visible[Bindings.back().Var->Name] = Bindings.back().Shadowed;
  while (Function.Labels.size() > Ending.FirstLabel)
    popLabel();
  Function.Open = Ending.Outer;
  Scopes.pop_back();
}

void Sema::beginFunction(FunctionDecl *Function) {
  Function->Language = &Options;
  Function->Parent = Functions.empty() ? nullptr : function().Decl;
  Functions.emplace_back().Decl = Function;
  pushScope();
  // A main function has its _ENV whether or not it uses it, and every function
  // has an environment where there is no _ENV.
  if (!Function->Parent || !Options.HasEnvVariable)
    capture(Tree.Env);
  if (Function->Parent)
    Tree.InnerFunctions.push_back(Function);
}

void Sema::endFunction() {
  reportUnresolvedJumps();
  defineArg();
  popScope();
  function().Decl->Upvalues = Tree.Nodes.copyArray(function().Upvalues);
  Functions.pop_back();
}

void Sema::beginBlock() { pushScope(); }

void Sema::endBlock(Block &Body) {
  closeBeforeTrailingLabels(Body);
  popScope();
}

void Sema::beginLoop(StmtKind Kind) {
  pushScope();
  Counts &Open = function().Open;
  ++Open.Loops;
  // A `for` keeps its three or four control values in hidden locals.
  if (Kind == StmtKind::NumericFor) {
    Open.Locals += 3;
  } else if (Kind == StmtKind::GenericFor) {
    Open.Locals += Options.HasClosingValue ? 4 : 3;
    Open.CloseDepth += Options.HasClosingValue;
  }
}

void Sema::endLoop() { popScope(); }

//===--- Declarations -----------------------------------------------------===//

void Sema::declareLocal(VarDecl *Var) {
  Var->Owner = function().Decl;
  checkReferenceLimit(Var->Owner, ++function().Open.Locals,
                      Options.Limits.Locals, "local variables");
}

void Sema::bindLocal(VarDecl *Var) {
  assert(Var->Owner == function().Decl && "a local is declared first");
  Bindings.push_back({Var, std::exchange(Visible[Var->Name], Var)});
  if (Var->Attr == Attribute::Close)
    ++function().Open.CloseDepth;
  if (!Var->Constant)
    ++function().Open.Registers;
}

/// Rejects `local a <close>, b <close> = f()`.
void Sema::actOnClose(VarDecl *Var, std::span<VarDecl *const> Earlier) {
  auto Other = std::ranges::find(Earlier, Attribute::Close, &VarDecl::Attr);
  if (Other == Earlier.end())
    return;
  Tokens.report(DiagID::MultipleClose, nameRange(Var));
  noteDeclaration(*Other);
}

void Sema::actOnLocalStmt(LocalStmt *Local) {
  VarDecl *Last = Local->Vars.back();
  if (Last->Attr == Attribute::Const &&
      Local->Vars.size() == Local->Values.size())
    Last->Constant = foldToLiteral(Local->Values.back(), Tree.Nodes, Options);
  for (VarDecl *Var : Local->Vars)
    bindLocal(Var);
}

void Sema::noteDeclaration(const VarDecl *Var) {
  Tokens.report(DiagID::NoteDeclaredHere, nameRange(Var), {Var->Name});
}

//===--- Uses -------------------------------------------------------------===//

VarDecl *Sema::lookup(std::string_view Name) const {
  auto Found = Visible.find(Name);
  return Found == Visible.end() ? nullptr : Found->second;
}

void Sema::actOnName(NameExpr *Name) {
  Name->Var = lookup(Name->Name);
  if (!Name->Var) {
    Name->IsGlobal = true;
    Name->Var = Options.HasEnvVariable ? lookup(EnvName) : Tree.Env;
  }
  if (Name->Var->Owner == function().Decl)
    return;
  if (Name->Var->Constant)
    Tree.OuterConstantUses.push_back(Name);
  else
    capture(Name->Var);
}

/// Makes Var an upvalue of each function between its owner and this one.
void Sema::capture(VarDecl *Var) {
  assert(!Var->Constant && "a compile-time constant is never an upvalue");
  Var->IsCaptured = true;
  auto Has = [Var](const FunctionState &Function) {
    return Function.Decl == Var->Owner || Function.UpvalueSet.contains(Var);
  };
  auto Lacking = std::find_if(Functions.rbegin(), Functions.rend(), Has).base();
  for (; Lacking != Functions.end(); ++Lacking) {
    Lacking->UpvalueSet.insert(Var);
    Lacking->Upvalues.push_back(Var);
    bool HasHiddenEnv =
        !Options.HasEnvVariable && Lacking->UpvalueSet.contains(Tree.Env);
    checkReferenceLimit(Lacking->Decl,
                        Lacking->Upvalues.size() - (HasHiddenEnv ? 1 : 0),
                        Options.Limits.Upvalues, "upvalues");
  }
}

/// Rejects `local x <const> = 1; x = 2`.
void Sema::actOnAssignedName(NameExpr *Name) {
  if (Name->IsGlobal)
    return;
  VarDecl *Var = Name->Var;
  Var->IsAssigned = true;
  if (Var->Attr == Attribute::None)
    return;
  Tokens.report(DiagID::AssignToConst, Name->Range,
                {Var->Name, attributeName(Var->Attr)});
  noteDeclaration(Var);
}

/// Rejects `function f() return ... end`.
void Sema::actOnVararg(SourceRange Range) {
  function().UsesVararg = true;
  if (!function().Decl->IsVararg)
    Tokens.report(DiagID::VarargOutsideVararg, Range);
}

//===--- The reference interpreter's limits -------------------------------===//

static std::string describe(const FunctionDecl *Function) {
  return Function->Parent ? "function at line " + std::to_string(Function->Line)
                          : "main function";
}

std::string Sema::describeFunction() const {
  return describe(Functions.back().Decl);
}

void Sema::checkReferenceLimit(const FunctionDecl *Function, size_t Count,
                               unsigned Limit, std::string_view What) {
  if (!Options.EnforceReferenceLimits || Count <= Limit)
    return;
  Tokens.report(DiagID::TooMany, Tokens.current().Range,
                {What, std::to_string(Limit), describe(Function)});
}

/// Operands and loop state are not counted, so this never refuses what the
/// reference interpreter accepts, and accepts a little that it refuses.
void Sema::actOnTemporaries(unsigned Count) {
  if (Options.EnforceReferenceLimits &&
      function().Open.Registers + Count > Options.Limits.Registers)
    Tokens.report(DiagID::TooManyRegisters, Tokens.current().Range);
}

} // namespace luac
