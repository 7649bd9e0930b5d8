// From the syntax tree to the Lua IR. Private to the Lower*.cpp files.

#ifndef LUAC_ANALYSIS_LOWERING_H
#define LUAC_ANALYSIS_LOWERING_H

#include "Analysis/LIR.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/SaveAndRestore.h"

namespace luac::lir {

/// What the functions of one module share.
struct ModuleLowering {
  Program &P;
  uint32_t Index;
  const Chunk &Tree;
  llvm::DenseMap<const VarDecl *, VariableId> Variables;

  /// Whether the chunk's _ENV is the global table throughout.
  bool hasFixedEnv() const {
    return !Tree.Env->IsAssigned && !P.Sees.Upvalues && !P.Sees.Environments;
  }
};

class FunctionLowering {
public:
  /// Adds a function to the program, for run to fill in.
  FunctionLowering(ModuleLowering &Module, const FunctionDecl *Decl,
                   FunctionId Parent, std::string_view Name);
  FunctionId id() const { return Self; }
  void run();

private:
  using Label = uint32_t;
  using ExprList = std::span<Expr *const>;

  /// Frees the registers that were taken during its lifetime.
  class RegisterScope {
  public:
    explicit RegisterScope(FunctionLowering &Owner)
        : Owner(Owner), Saved(Owner.NextReg) {}
    ~RegisterScope() { Owner.NextReg = Saved; }

  private:
    FunctionLowering &Owner;
    Reg Saved;
  };

  struct ScopeMark {
    size_t NumLocals, NumToClose;
    Reg NextReg;
    uint32_t Scope;
  };

  struct LoopExit {
    Label Target;
    ScopeMark Outside;
    SourceLocation End;
  };

  /// A table and a key, evaluated and ready to be read or written.
  struct Place {
    Operand Table, Key;
    ConstantId Field = NoId;
    std::string_view TableName = {};
  };

  // LowerFunction.cpp
  Reg newRegs(uint32_t Count = 1);
  Label newLabel(const char *Name);
  void startBlock(Label L);
  void append(Instr I);
  Instr make(Op Is, std::initializer_list<Operand> Args, uint32_t Line = 0);
  void define(Reg Dest, Instr I);
  void jump(Label Target, SourceRange Written = {});
  std::string_view keep(std::string Text);
  std::string_view describe(const Expr *E);
  VariableId addVariable(const VarDecl *Var);
  void declare(const VarDecl *Var, Reg Home);
  void addLocal(const VarDecl *Var, Reg Home);
  void observe(const VarDecl *Var);
  Reg home(const VarDecl *Var) const { return F.Locals[LocalIds.at(Var)].Home; }
  bool isInRegister(const VarDecl *Var) const;
  Operand readVariable(const VarDecl *Var);
  void writeVariable(const VarDecl *Var, Operand V);
  Instr accessVariable(Op Is, const VarDecl *Var, Instr I);
  void lowerClosure(const FunctionDecl *Inner, Reg Dest, std::string_view Name,
                    const VarDecl *Names = nullptr);

  FunctionId precompile(const CallExpr *E);

  // LowerExpr.cpp
  std::optional<Operand> literal(const Expr *E);
  Operand lower(const Expr *E);
  void lowerInto(const Expr *E, Reg Dest);
  Operand lowerCopy(const Expr *E);
  std::pair<Operand, Operand> lowerPair(const Expr *First, const Expr *Second);
  ConstantId fieldKey(const Expr *Key);
  Place globalPlace(const NameExpr *E);
  Place lowerPlace(const IndexExpr *E);
  void load(const Place &From, Reg Dest, uint32_t Line);
  Instr makeStore(const Place &To, Operand V, uint32_t Line);
  void lowerUnary(const UnaryExpr *E, Reg Dest);
  void lowerBinary(const BinaryExpr *E, Reg Dest);
  void lowerLogical(const BinaryExpr *E, Reg Dest);
  void lowerConcat(const BinaryExpr *E, Reg Dest);
  void lowerComparison(const BinaryExpr *E, Reg Dest);
  const VarDecl *subjectOfType(const Expr *E) const;
  void noteTypeTest(const BinaryExpr *E, Instr &Branch) const;
  void lowerCondition(const Expr *E, Label IfTrue, Label IfFalse);
  Instr makeCall(const CallExpr *E);
  void lowerMultiple(const Expr *E, Reg Dest, uint32_t Count);
  void lowerList(ExprList Values, Instr &Into);
  void lowerTail(const Expr *E, Instr &Into);
  void lowerAdjusted(ExprList Values, Reg Dest, uint32_t Count);

  // LowerTable.cpp
  void lowerTable(const TableExpr *E, Reg Dest);
  void lowerTableAtOnce(const TableExpr *E, uint32_t Id, Reg Dest);
  void lowerTableByField(const TableExpr *E, uint32_t Id, Reg Dest);
  void noteConstructor(const VarDecl *Var, const Expr *Value);
  void expectField(const Expr *Table, ConstantId Key);

  // LowerStmt.cpp
  ScopeMark mark() const;
  void leaveScope(const ScopeMark &Outside, uint32_t Line);
  void popScope(const ScopeMark &Outside, uint32_t Line);
  void closeDownTo(size_t Depth, uint32_t Line, const Instr *Pending = nullptr);
  void keepAliveDownTo(size_t Depth);
  void markToClose(Operand V, std::string_view Name, uint32_t Line);
  void lowerBlock(const luac::Block &Body);
  void lowerStatements(const luac::Block &Body);
  void lowerStatement(const Stmt *S);
  void lowerLocal(const LocalStmt *S);
  void lowerLocalFunction(const LocalFunctionStmt *S);
  void lowerSingleAssign(const AssignStmt *S);
  void lowerMultipleAssign(const AssignStmt *S);
  void assignName(const NameExpr *Target, Operand V, uint32_t Line);
  void lowerWhile(const WhileStmt *S);
  void lowerRepeat(const RepeatStmt *S);
  void lowerIf(const IfStmt *S);
  void lowerNumericFor(const NumericForStmt *S);
  void lowerGenericFor(const GenericForStmt *S);
  void lowerReturn(ExprList Values, uint32_t Line);
  Label labelFor(const LabelStmt *S);

  ModuleLowering &Module;
  Program &P;
  const FunctionDecl *Decl;
  FunctionId Self;
  Function &F;

  Reg NextReg = 0;
  /// For the instructions that are appended; see Instr.
  SourceRange Range = {};
  uint32_t Scope = NoId;
  std::vector<std::pair<const char *, BlockId>> Labels;
  llvm::DenseMap<const LabelStmt *, Label> NamedLabels;
  llvm::DenseMap<const VarDecl *, uint32_t> LocalIds;
  /// The registers of the locals in scope.
  std::vector<Reg> Locals;
  std::vector<Operand> ToClose;
  std::vector<LoopExit> Loops;
  bool HasSeenLoopLabel = false;
  unsigned BlockDepth = 0;
  /// How many large constructors enclose the current expression.
  unsigned DataDepth = 0;
  llvm::DenseMap<const TableExpr *, uint32_t> ConstructorIds;
  llvm::DenseMap<const VarDecl *, uint32_t> ConstructedBy;
  /// For `local kind = type(x)`, the x.
  llvm::DenseMap<const VarDecl *, const VarDecl *> TypeSubjects;
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_LOWERING_H
