// Turns a syntax tree into instructions, in one pass over each function.
//
// Locals and then temporaries take registers in stack order, so one number
// tells which are live. A local that a closure captures lives in a box, and its
// register holds the box.
//
// Sema/Evaluation.h says which variables are read late. A Source stands for a
// variable until its value is asked for, so reading late is the default, and an
// upvalue that must be read early is copied.
//
// Beside its own instructions it takes a "step" wherever the reference
// interpreter would run one, and the steps become the marks for line events.
//
// Errors are raised from any depth, so only members may own memory.

#ifndef LUAC_EVAL_TRANSLATOR_H
#define LUAC_EVAL_TRANSLATOR_H

#include "AST/Operators.h"
#include "Basic/SourceBuffer.h"
#include "Sema/Evaluation.h"
#include "Sema/ResumePoints.h"
#include "eval/Image.h"
#include "eval/Twin.h"

#include <string>

namespace luac::rt::eval {

/// A value that needs no more computing.
struct Source {
  enum KindType : uint8_t { Constant, InRegister, InBox, InUpvalue };

  KindType Kind = Constant;
  /// A constant's.
  Tag Type = Tag::Nil;
  /// The register's or the upvalue's.
  uint32_t Index = 0;
  /// A constant's payload, or the address of a string's view.
  uint64_t Bits = 0;

  static Source constant(Value V) { return {Constant, V.tag(), 0, V.Bits}; }
  static Source string(const std::string_view &Text) {
    return constant(Value::pointer(Tag::String, &Text));
  }
  static Source at(KindType Kind, size_t Index) {
    return {Kind, Tag::Nil, static_cast<uint32_t>(Index), 0};
  }

  Value value() const { return {Type, Bits}; }
  std::string_view text() const {
    return *value().asPointer<const std::string_view>();
  }
  bool isNumber() const { return value().isNumber(); }
  bool isShortString() const {
    return Type == Tag::String && text().size() <= MaxInternedLength;
  }
  bool operator==(const Source &) const = default;
};

class Translator {
public:
  /// A function's place in the image's sites, and its points by number.
  struct Resumable {
    SiteTable::Offset Entry;
    std::vector<ResumePoint> Points;
  };

  /// Translates Root and the functions inside it, with no names or lines if
  /// Strips. Unless it raises an error, it may be called again.
  const Image &translate(const FunctionDecl *Root, const SourceBuffer &Buffer,
                         bool Strips, std::vector<Resumable> *Lists = nullptr);

private:
  using Offset = SiteTable::Offset;
  using ExprList = std::span<Expr *const>;
  static constexpr uint32_t None = UINT32_MAX;

  /// What goes into an instruction's site.
  struct Blame {
    uint32_t Line;
    Event Operation = Event::Call;
    Offset First = 0, Second = 0;
  };

  /// Until it is bound, the jumps to it are chained through their distances.
  struct Label {
    Image::Position Bound = None, LastJump = None;
    /// A jump to it leaves the scope of a captured or to-be-closed local.
    bool Closes = false;
  };

  /// How the reference interpreter takes an expression's value.
  struct Use {
    uint32_t Line;
    /// It goes to a local that already exists.
    bool IsAssigned = false;
  };

  /// A `break` or `goto` whose label is yet to come.
  struct Escape {
    Label *To;
    /// How many of the registers in scope there are still in scope.
    uint32_t NumRegisters;
  };

  struct PendingMark {
    Mark Fields;
    Offset Site;
  };

  /// What is known of the reference interpreter's latest instruction.
  struct StepState {
    uint32_t Line = 1;
    /// Control can only have come from it, so Line is the current one.
    bool IsCurrent = false;
    /// There is no such instruction or any label yet.
    bool IsAtStart = true;
    /// The registers that it sets to nil, if that is all it does.
    uint32_t NilsBegin = 0, NilsEnd = 0;
  };

  /// What can be assigned to: a variable, or else Object[Key].
  struct Target {
    Source Object, Key;
    bool IsIndexed;
    Offset ObjectName;
  };

  /// Two operands, as Arithmetic and Compare take them.
  struct Pair {
    Form Kind;
    Reg First;
    uint64_t Other;
  };

  /// The end of Items, from Begin on.
  struct List {
    size_t Begin;
    bool IsOpen = false;
  };

  struct Local {
    const VarDecl *Var;
    uint32_t Index;
    /// How messages name it, once that has been asked.
    Offset Name = 0;
  };

  struct Scope {
    size_t NumLocals, NumToClose, NumEscapes;
    uint32_t NextRegister, NumOpen;
    Offset Listed;
  };

  struct Loop {
    const Stmt *Statement;
    size_t NumToClose;
    Loop *Outer;
    Label Exit;
  };

  // TranslateFunction.cpp
  Offset declareFunction(const FunctionDecl *Decl);
  void translateFunction();
  void resumePoint(uint32_t Statement, Stage At);
  void emitClosure(const FunctionDecl *Inner, uint32_t Dest, uint32_t Line);
  static void checkRegisters(size_t Count);
  uint32_t reserve(size_t Count = 1);
  /// The register that describes the extra arguments.
  uint32_t varargs() const { return Function->Params.size(); }
  void allocate(const VarDecl *Var, uint32_t Index);
  void list(const VarDecl *Var, uint32_t Index);
  void listState(const Stmt *Loop, uint32_t First);
  void declare(const VarDecl *Var, uint32_t Index) {
    allocate(Var, Index);
    list(Var, Index);
  }
  Local &findLocal(const VarDecl *Var);
  Source variable(const VarDecl *Var);
  Offset addDescription();
  Offset describe(const VarDecl *Var);
  Offset describe(const Expr *E);
  Offset describeCall(const CallExpr *E);
  void describePart(const Expr *Part);
  Offset addSite(const Blame &Why, uint32_t LiveEnd);
  void aim(Branch &I, Label &To);
  void bind(Label &Here, bool IsLoopHead = false);
  void jump(Label &To) {
    aim(emit(To.Bound == None ? Jump::forward : Jump::back, Jump{}), To);
  }

  template <class T> T &emit(Handler *Run, const T &I) {
    T &Placed = Out.append(I);
    Placed.Run = Run;
    return Placed;
  }
  template <class T>
  T &emitWithoutStep(Handler *Run, const T &I, const Blame &Why) {
    T &Placed = emit(Run, I);
    Out.link(Placed, Placed.SiteDistance, addSite(Why, NextRegister));
    return Placed;
  }
  template <class T> T &emit(Handler *Run, const T &I, const Blame &Why) {
    step(Why.Line);
    return emitWithoutStep(Run, I, Why);
  }

  // TranslateLines.cpp
  void step(uint32_t Line);
  void stepForNils(uint32_t First, uint32_t Count, uint32_t Line);
  void stepForCopy(Source From, uint32_t Free, uint32_t Dest, uint32_t Line);
  void stepThroughData(const TableExpr *E);
  void stepAndJump(Label &To, uint32_t Line);
  void bindAsFallThrough(Label &Here);
  bool isMarked() const;
  Mark &markHere();
  void addMark();
  void separateMarks();
  void emitMarks(Offset Parameters);

  // TranslateExpr.cpp
  Source evaluate(const Expr *E, uint32_t Dest, Use How);
  void evaluateInto(const Expr *E, uint32_t Dest, Use How);
  void evaluateInto(const Expr *E, uint32_t Dest) {
    evaluateInto(E, Dest, {E->UseLine});
  }
  Source operand(const Expr *E, Use How);
  Source operand(const Expr *E) { return operand(E, {E->UseLine}); }
  Source loadedOperand(const Expr *E);
  void move(Source From, uint32_t Dest);
  void setConstant(uint64_t &Member, Source Constant);
  Source copy(Source From);
  uint32_t toRegister(Source From);
  void readIfUpvalue(Source &Operand);
  Pair pair(Source Left, Source Right);
  Source evaluateUnary(const UnaryExpr *E, uint32_t Dest);
  Source evaluateArithmetic(const BinaryExpr *E, uint32_t Dest);
  void emitConcat(const BinaryExpr *E, uint32_t Dest);

  // TranslateCondition.cpp
  void branch(const Expr *E, bool Sense, Label &To, uint32_t Line);
  void branchOnComparison(const BinaryExpr *E, bool Sense, Label &To);
  bool branchWithValue(const Expr *E, bool Sense, uint32_t Dest, Label &To,
                       uint32_t TestLine, uint32_t UseLine);
  Source evaluateLogical(const BinaryExpr *E, uint32_t Dest, Use How);
  void emitBoolean(const Expr *E, uint32_t Dest, uint32_t UseLine);

  // TranslateCall.cpp
  uint32_t copiedOperand(const Expr *E);
  void pushItem(const Expr *E) { Items.emplace_back(copiedOperand(E)); }
  void pushLastItem(const Expr *E, List &Into);
  void pushItems(ExprList Values, List &Into);
  uint16_t sizeOf(List Pushed) const;
  void emitItems(List Pushed);
  void emitCall(const CallExpr *E, uint32_t Dest, bool IsTail = false);
  void emitVarargs(const Expr *E, uint32_t Dest, size_t Count);
  uint32_t evaluateAdjusted(ExprList Values, size_t Count, uint32_t Line);

  // TranslateTable.cpp
  Target target(const Expr *E);
  void access(const Target &Place, uint32_t Index, uint32_t Line,
              Event Operation);
  void emitLoad(const Expr *E, uint32_t Dest);
  bool emitConstantTable(const TableExpr *E, uint32_t Dest);
  void emitTable(const TableExpr *E, uint32_t Dest);
  void emitFields(const TableExpr *E, uint32_t Object, uint32_t ArraySize,
                  bool IsMap);
  void emitKeyedField(const TableField &Field, uint32_t Object, bool IsMap);

  // TranslateStmt.cpp
  Scope openScope() const;
  void dropLocals(const Scope &Outside);
  void closeScope(const Scope &Outside, uint32_t Line);
  void markToClose(uint32_t Index, std::string_view Name, uint32_t Line);
  void closeDownTo(size_t Depth, uint32_t Line);
  void emitStatements(const Block &Body);
  void emitBlock(const Block &Body);
  void emitStatement(const Stmt *S);
  void emitLocal(const LocalStmt *S);
  void emitLocalFunction(const LocalFunctionStmt *S);
  void store(const Target &Place, uint32_t Index, uint32_t Line);
  void assign(const Target &Place, const Expr *E, uint32_t Line);
  void emitAssign(const AssignStmt *S);
  void copyConflicts(Source Variable);
  void emitReturn(ExprList Values, uint32_t Line);

  // TranslateControl.cpp
  void emitIf(const IfStmt *S);
  void emitWhile(const WhileStmt *S);
  void emitRepeat(const RepeatStmt *S);
  void emitNumericFor(const NumericForStmt *S);
  void emitGenericFor(const GenericForStmt *S);
  void emitBreak(const BreakStmt *S);
  void emitGoto(const GotoStmt *S);
  void emitLabel(const LabelStmt *S);
  void escape(const Stmt *S, uint32_t Line, Label &To, size_t CloseDepth,
              uint32_t CloseLine);
  void land(Label &Here, bool IsLoopHead = false);
  void enterLoop(Loop &State, const Stmt *S);
  void leaveLoop();

  const SourceBuffer *Text = nullptr;
  bool IsStripped = false;
  /// Null unless compiled code may hand its functions over.
  std::vector<Resumable> *Resumables = nullptr;
  /// How many statements of the function have begun.
  uint32_t NumStatements = 0;
  /// See ResumePoint.
  std::vector<uint16_t> Counters;
  Image Out;
  Offset ChunkName = 0, ChunkText = 0;

  /// The functions met and not yet translated.
  std::vector<std::pair<const FunctionDecl *, Offset>> Waiting;
  const FunctionDecl *Function = nullptr;
  Offset FunctionEntry = 0;

  /// The first free register. An instruction may write it without reserving it.
  uint32_t NextRegister = 0;
  uint32_t MostRegisters = 0;
  std::vector<Local> Locals;
  /// The LocalInfo of the innermost local that debug.getlocal lists.
  Offset Listed = 0;
  /// How many of the locals in scope are captured or to be closed.
  uint32_t NumOpen = 0;
  /// How messages name each upvalue, once that has been asked.
  std::vector<Offset> UpvalueNames;
  /// The register of each value to be closed, or None if it is known to be nil.
  std::vector<uint32_t> ToClose;
  Loop *InnermostLoop = nullptr;
  std::unordered_map<const LabelStmt *, Label> Labels;
  std::vector<Escape> Escapes;

  Image::Position FunctionStart = 0;
  std::vector<PendingMark> Marks;
  StepState Latest;
  /// The statement being translated is not in the source, so it takes no steps.
  bool IsImplicit = false;
  /// The jump that the test of an `if` makes, with no step of its own.
  const Stmt *FusedJump = nullptr;
  /// The jumps to LandingPosition that would go straight on past another jump.
  std::vector<Image::Position> Landing;
  Image::Position LandingPosition = 0;
  /// The register of the list that is in the transfer area, or None.
  uint32_t OpenList = None;

  /// The registers of the lists being evaluated, innermost last.
  std::vector<Reg> Items;
  /// Those of the assignment being translated.
  std::vector<Target> Targets;
  // Scratch space, for one instruction at a time.
  std::vector<Capture> Captures;
  std::string Description, Joined;
};

} // namespace luac::rt::eval

#endif // LUAC_EVAL_TRANSLATOR_H
