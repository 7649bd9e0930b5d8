// Translates one function's syntax tree. Private to LIRGen.

#ifndef LUAC_LIRGEN_FUNCTIONGEN_H
#define LUAC_LIRGEN_FUNCTIONGEN_H

#include "LIR/Builder.h"
#include "Sema/ResumePoints.h"

namespace luac::lir {

/// What the functions of one module share.
struct ModuleGen {
  Program &P;
  uint32_t Index;
  const Chunk &Tree;
  llvm::DenseMap<const VarDecl *, VariableId> Variables;

  /// Whether the chunk's _ENV is the global table throughout.
  bool hasFixedEnv() const {
    return !Tree.Env->IsAssigned && !P.Sees.Upvalues && !P.Sees.Environments;
  }
};

class FunctionGen {
public:
  /// Adds a function to the program, for run to fill in. Self is the variable
  /// of a `local function`, if that can only be the running closure.
  FunctionGen(ModuleGen &Module, const FunctionDecl *Decl,
              std::string_view Name, const VarDecl *Self = nullptr);

  FunctionId id() const { return F.Id; }
  void run();

private:
  using ExprList = std::span<Expr *const>;
  using ValueList = llvm::SmallVector<Value *, 4>;

  /// Something that keeps an object alive until its scope ends: a value, or
  /// else whatever is in a slot.
  struct Root {
    Value *Fixed;
    uint32_t Slot = NoId;
  };

  struct ScopeMark {
    size_t NumRoots, NumToClose;
    uint32_t NumSlots, Scope;
  };

  struct LoopExit {
    lir::Block *Target;
    ScopeMark Outside;
    SourceLocation End;
  };

  /// A table and a key, evaluated and ready to be read or written.
  struct Place {
    Value *Table = nullptr, *Key = nullptr;
    ConstantId Field = NoId;
    std::string_view TableName = {};
  };

  // GenFunction.cpp
  Site *newSite(uint32_t Line, Event Operation = Event::Call,
                std::string_view First = {}, std::string_view Second = {});
  Instr &emit(Instr New, const Site *Where, size_t NumResults = 0);
  Value *value(Instr New, const Site *Where = nullptr) {
    return emit(std::move(New), Where, 1).result();
  }
  void startBlock(lir::Block *Next);
  void jump(lir::Block *To, llvm::ArrayRef<Value *> Args = {},
            const Site *Where = nullptr);
  void branch(Value *Condition, Edge IfTrue, Edge IfFalse);
  std::string_view describe(const Expr *E);

  VariableId addVariable(const VarDecl *Var);
  Variable::Storage storageOf(const VarDecl *Var);
  void addLocal(const VarDecl *Var, uint32_t Slot, Value *Shown);
  void declare(const VarDecl *Var, Value *Initial);
  void initialize(const VarDecl *Var, uint32_t Slot, Value *Initial);
  void genParameters();
  void observe(const VarDecl *Var, Value *Now);
  uint32_t slotOf(const VarDecl *Var) const {
    return F.Locals[LocalIds.at(Var)].Slot;
  }
  bool isInSlot(const VarDecl *Var) const;
  Value *getSlot(uint32_t Slot);
  void setSlot(uint32_t Slot, Value *V);
  Value *capture(const VarDecl *Var);
  Value *readVariable(const VarDecl *Var);
  void writeVariable(const VarDecl *Var, Value *V);
  Value *genClosure(const FunctionDecl *Inner, std::string_view Name,
                    const VarDecl *Self = nullptr);
  FunctionId precompile(const CallExpr *E);

  // GenFrame.cpp
  void publish(uint32_t Slot, Value *V, bool IsExclusive = false);
  uint32_t addLoopState(llvm::ArrayRef<Value *> Values,
                        std::span<const char *const> Names);
  Value *readSlot(uint32_t Slot);
  void resumePoint(uint32_t Statement, Stage At, bool Polls = false);
  void republish();
  void traceReturn(const Instr &Return, uint32_t Line);

  // GenExpr.cpp
  Value *gen(const Expr *E);
  std::pair<Value *, Value *> genPair(const Expr *First, const Expr *Second);
  ConstantId fieldKey(const Expr *Key);
  Place globalPlace(const NameExpr *E, Value *Table = nullptr);
  Place genPlace(const IndexExpr *E);
  Value *load(const Place &From, uint32_t Line);
  Instr &store(const Place &To, Value *V, uint32_t Line);
  Value *genUnary(const UnaryExpr *E);
  Value *genBinary(const BinaryExpr *E);
  Value *genLogical(const BinaryExpr *E);
  Value *genConcat(const BinaryExpr *E);
  Value *genComparison(const BinaryExpr *E);
  const VarDecl *slotVariable(const Expr *E) const;
  const VarDecl *subjectOfType(const Expr *E) const;
  void branchOn(Value *Condition, const Expr *Test, lir::Block *IfTrue,
                lir::Block *IfFalse);
  void genCondition(const Expr *E, lir::Block *IfTrue, lir::Block *IfFalse);
  Instr makeCall(Op Is, const CallExpr *E);
  Instr &genMultiple(const Expr *E, uint32_t Count, bool TakesAll = false);
  void genList(ExprList Values, Instr &Into);
  void genTail(const Expr *E, Instr &Into);
  ValueList genAdjusted(ExprList Values, uint32_t Count);
  void keepWaitingAlive(llvm::ArrayRef<Operand> Operands);

  // GenTable.cpp
  Value *genTable(const TableExpr *E);
  Value *genTableAtOnce(const TableExpr *E, uint32_t Id);
  Value *genTableByField(const TableExpr *E, uint32_t Id);
  void noteConstructor(const VarDecl *Var, const Expr *Initial);
  void expectField(const Expr *Table, ConstantId Key);

  // GenStmt.cpp
  ScopeMark mark() const;
  void leaveScope(const ScopeMark &Outside, uint32_t Line);
  void popScope(const ScopeMark &Outside, uint32_t Line);
  void closeDownTo(size_t Depth, uint32_t Line, const Instr *Pending = nullptr);
  ValueList keepAliveDownTo(size_t Depth);
  void markToClose(Value *V, std::string_view Name, uint32_t Line);
  void genBlock(const luac::Block &Body);
  void genStatements(const luac::Block &Body);
  void genStatement(const Stmt *S);
  /// The number of the latest statement to begin.
  uint32_t statementNumber() const { return F.Statements.size(); }
  void genGoto(const GotoStmt *S);
  void genLabel(const LabelStmt *S);
  void genLocal(const LocalStmt *S);
  void genLocalFunction(const LocalFunctionStmt *S);
  void genSingleAssign(const AssignStmt *S);
  void genMultipleAssign(const AssignStmt *S);
  void assignName(const NameExpr *Target, Value *V, uint32_t Line);
  void genWhile(const WhileStmt *S);
  void genRepeat(const RepeatStmt *S);
  void genIf(const IfStmt *S);
  void genNumericFor(const NumericForStmt *S);
  void genGenericFor(const GenericForStmt *S);
  void genReturn(ExprList Values, uint32_t Line);
  lir::Block *blockFor(const LabelStmt *S);

  ModuleGen &Module;
  Program &P;
  const FunctionDecl *Decl;
  const VarDecl *Self;
  Function &F;
  Builder B;
  Value *Closure = nullptr;

  /// For new sites.
  SourceRange Range = {};
  uint32_t Scope = NoId;

  /// The values with a lower number were made before the last instruction that
  /// may run Lua code.
  uint32_t FirstAfterCall = 0;

  /// What may have run since the last resume point.
  struct Activity {
    bool HasRunLua = false, HasCalled = false;
  } SinceResumePoint;

  uint32_t NumSlots = 0;
  llvm::DenseMap<const LabelStmt *, lir::Block *> Labels;
  /// The statement number of each label that has been passed.
  llvm::DenseMap<const LabelStmt *, uint32_t> LabelNumbers;
  llvm::DenseMap<const VarDecl *, uint32_t> LocalIds;
  llvm::DenseMap<const VarDecl *, Value *> Boxes;
  /// The variable of each of F.Upvalues.
  std::vector<const VarDecl *> Captured;
  std::vector<Root> Roots;
  std::vector<Value *> ToClose;
  std::vector<LoopExit> Loops;
  bool HasSeenLoopLabel = false;
  unsigned BlockDepth = 0;
  /// How many large constructors enclose the current expression.
  unsigned DataDepth = 0;
  llvm::DenseMap<const TableExpr *, uint32_t> ConstructorIds;
  /// A local that holds a new table.
  struct NewTable {
    uint32_t Constructor;
    unsigned BlockDepth;
    /// The fields that only nested blocks have added so far.
    llvm::SmallVector<ConstantId, 4> Optional = {};
  };
  llvm::DenseMap<const VarDecl *, NewTable> NewTables;
  /// For `local kind = type(x)`, the x.
  llvm::DenseMap<const VarDecl *, const VarDecl *> TypeSubjects;
};

} // namespace luac::lir

#endif // LUAC_LIRGEN_FUNCTIONGEN_H
