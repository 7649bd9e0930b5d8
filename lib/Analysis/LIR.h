// The Lua IR: each function as basic blocks of instructions on registers, with
// Lua's own operations and no types. The analyses write what they learn into
// it, and CodeGen reads it.
//
// There are two kinds of knowledge. What is *proved* holds on every run. What
// is *likely* is a guess, which CodeGen uses only behind a check.

#ifndef LUAC_ANALYSIS_LIR_H
#define LUAC_ANALYSIS_LIR_H

#include "ABI/Site.h"
#include "Analysis/Constants.h"
#include "Analysis/ProgramSource.h"

#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/SmallVector.h"

#include <deque>
#include <unordered_set>

namespace luac::lir {

using Reg = uint32_t;
using BlockId = uint32_t;
using VariableId = uint32_t;
using rt::Event;

/// What is proved about a value. No types means that it is never computed.
struct Fact {
  TypeSet Types;
  /// Which value it is, if it is not nil.
  ConstantId Known = NoId;

  bool operator==(const Fact &) const = default;
};

/// What a value is expected to be.
struct Guess {
  TypeSet Types;
  /// It may also come from somewhere that the analysis cannot see.
  bool IsPartial = true;
};

struct Operand {
  /// A register or a constant.
  uint32_t Id = ConstantPool::NilId;
  bool IsConstant = true;
  Fact Proved = {types::Any};
  Guess Likely = {};

  static Operand reg(Reg R) { return {R, false}; }
  static Operand constant(ConstantId C) { return {C, true}; }
};

/// D is Dest, A, B and C are the operands, and Id is the instruction's Id.
enum class Op : uint8_t {
  Move,      // D = A
  NewBox,    // D = a new instance of variable Id, holding A
  LoadVar,   // D = variable Id; its owner passes the box as A
  StoreVar,  // variable Id = A; its owner passes the box as B
  KeepAlive, // the operands' variables go out of scope here
  Observe,   // for a debugger: local Id is now A, or without A an upvalue

  GetField, // D = A[constant Id]; a global is a field of Library::Globals
  SetField, // A[constant Id] = B
  GetIndex, // D = A[B]
  SetIndex, // A[B] = C

  NewTable,      // D = constructor Id: its named fields' values, then its list
  ConstantTable, // D = constructor Id, from data
  InitIndex,     // A[B] = C, in a constructor
  InitList,      // A[Id], A[Id + 1], ... = B, C, ..., in a constructor

  Arithmetic, // D = A Operation B
  Compare,    // D = A Operation B
  Not,        // D = not A
  Length,     // D = #A
  Concat,     // D = A .. B .. ...

  Closure, // D = function Id; an operand for each upvalue that we own
  Call,    // D... = A(B, ...)
  Vararg,  // D... = the first extra arguments
  ToClose, // registers A to be closed
  Close,   // closes A, preserving any open list

  // These end a block.
  Jump,
  Branch,   // to the first successor if A is true
  ForEnter, // D... = counter, limit, step from A, B, C; to the body or past it
  ForNext,  // D = counter A + step C; to the body unless that passes limit B
  Iterate,  // D... = control, cursor, variables from iterator A, state B,
            // control C and cursor; to the body or past it
  Return,   // return A, B, ...
  TailCall, // return A(B, ...)
  Unreachable,
};

/// What follows the last fixed value in a list.
enum class Tail : uint8_t {
  None,
  /// All of a call's results. The last two operands are the first of them and
  /// their count, and the rest are in the transfer area.
  Results,
  Varargs,
};

/// How a table access is expected to go.
struct AccessGuess {
  /// The record that the table's shape begins with, and the field's slot in it.
  uint32_t Record = 0, Slot = 0;
  /// The field may have a default in the table's class.
  bool IsShadowed = false;
  /// The table may be a class, or have `__newindex`.
  bool IsGuarded = false;
  /// The store may add the field.
  bool Adds = false;
  /// The table may have a metatable.
  bool HasMetatable = false;
  /// Tables of several shapes may get here.
  bool IsPolymorphic = false;
};

struct Instr {
  Op Is;
  Event Operation = Event::Call;
  Tail Rest = Tail::None;
  /// A Call's two results are the first value and the count, for Tail::Results.
  bool KeepsAll = false;
  /// The call is `f(x, {__index = y})`, and its last operand is y.
  bool Delegates = false;
  /// It is `x - 0`, which the reference interpreter computes as `x + 0`. They
  /// differ for -0.0.
  bool SubtractsZero = false;
  /// A Vararg's result is the number of extra arguments.
  bool Counts = false;
  /// The store is `t[#t + 1] = v`, or `t[#t] = nil`.
  bool Pushes = false, Pops = false;
  /// A Branch looks like a test that register Id has one of these types.
  TypeSet TestsFor;
  Reg Dest = 0;
  uint32_t NumResults = 0;
  /// For a method call, the method's name.
  uint32_t Id = NoId;
  /// For what looks like `load` of a constant, that chunk's main function.
  FunctionId Precompiled = NoId;
  llvm::SmallVector<Operand, 3> Args;
  llvm::SmallVector<BlockId, 2> Successors;

  /// What errors blame; zero if it cannot fail.
  uint32_t Line = 0;
  /// The expression or statement that it is for; empty for a mere jump.
  SourceRange Range = {};
  /// The last local that is in scope, or NoId.
  uint32_t Scope = NoId;
  /// How errors name the operands; see rt::Site.
  std::string_view Names[2];

  // Written by the analyses.
  /// Registers that are dead afterwards.
  llvm::SmallVector<Reg, 2> Dying;
  llvm::SmallVector<Fact, 1> Proved;
  Guess Likely;
  /// The callee if it is a function at all, or the library that is indexed.
  ConstantId Target = NoId;
  /// Functions and builtins that it is expected to call.
  llvm::SmallVector<ConstantId, 1> LikelyTargets;
  /// Those of them, or the Target, whose bodies to copy here.
  llvm::SmallVector<FunctionId, 1> Inlined;
  AccessGuess Access;
  bool NeverReturns = false;
  /// It cannot fail and has no effect.
  bool IsPure = false;
  /// A Concat whose first operand nothing else can see afterwards.
  bool Appends = false;
  /// A metamethod is expected to handle it.
  bool IsOverloaded = false;

  bool isCall() const { return Is == Op::Call || Is == Op::TailCall; }
  /// How many of its first operands it needs the types of.
  size_t countDemanded() const;
  bool testsForNil() const;
  /// Whether its block goes on to need the type of its result. It is not the
  /// block's last.
  bool isResultDemanded() const;
  bool accessesGlobal() const {
    return (Is == Op::GetField || Is == Op::SetField) &&
           Target == ConstantPool::library(Library::Globals);
  }
  /// The operands from First up to the tail.
  llvm::ArrayRef<Operand> fixedArgs(size_t First = 0) const {
    return llvm::ArrayRef(Args).drop_front(First).drop_back(
        Rest == Tail::Results ? 2 : 0);
  }
};

/// The blocks from a header to the last one that jumps back to it.
struct Loop {
  BlockId Last;
  llvm::BitVector Assigned;
  /// Registers whose type the loop has to find out, and does not itself test.
  llvm::BitVector Demanded;
  /// Each register on entry to the header.
  std::vector<TypeSet> Proved;
  std::vector<Guess> Likely;
};

struct Block {
  const char *Name;
  std::vector<Instr> Instrs = {};

  // Written by the analyses.
  llvm::BitVector LiveIn = {};
  /// Set for a loop header.
  std::unique_ptr<Loop> Heads = nullptr;
  unsigned LoopDepth = 0;
  /// It leads only to an error.
  bool IsCold = false;
  /// It is worth more code to make it faster.
  bool RunsOften = false;

  const Instr &terminator() const { return Instrs.back(); }
  /// The instructions that become code.
  uint32_t size() const;
};

/// A local that an inner function uses.
struct Variable {
  enum Storage : uint8_t {
    /// Never assigned, so each closure has a copy.
    Copied,
    Boxed,
    /// It is declared only once in a run.
    Static,
  };

  std::string_view Name;
  Storage In;
  /// NoId for a chunk's _ENV.
  FunctionId Owner;
  /// The `local function` that it names, which needs no copy of it.
  FunctionId SelfOf = NoId;
  Fact Proved = {};
};

/// Locals are numbered in the order of their declarations.
struct Local {
  const VarDecl *Decl;
  /// The register with its value or its box; NoId if it is an upvalue.
  Reg Home;
  /// NoId unless it is in a box or a static cell.
  VariableId Cell;
  /// The last local that was in scope before it, or NoId.
  uint32_t Outer;
};

struct Constructor {
  const TableExpr *Source;
  /// The named fields: those in the source, and then those expected later.
  std::vector<ConstantId> Keys = {};
  /// How many of them NewTable has operands for.
  uint32_t NumGiven = 0;
  uint32_t ArraySize = 0;
  /// Room for fields that are expected but not known.
  uint32_t SpareSlots = 0;
  /// Counted from one.
  uint32_t Record = 0;
  /// For ConstantTable.
  std::string Data = {};
};

struct Record {
  std::vector<ConstantId> Keys;
  uint32_t InlineCapacity;
};

struct Function {
  const FunctionDecl *Decl;
  std::string Name;
  uint32_t Module;
  FunctionId Parent;
  /// The parameters are the first registers.
  uint32_t NumParams = 0, NumRegs = 0;
  std::vector<Block> Blocks = {};
  std::vector<VariableId> Upvalues = {};
  std::vector<Local> Locals = {};
  /// Where its statements begin.
  std::vector<SourceLocation> Statements = {};

  // Written by the analyses.
  /// Some loop can be entered other than through its header.
  bool IsIrreducible = false;
  bool IsReachable = false;
  llvm::BitVector ReachedBlocks = {};
  /// It may be called from where we cannot see.
  bool Escapes = false;
  std::vector<Fact> Params = {};
  /// The first few results, nil where missing, and their count.
  std::vector<Fact> Results = {};
  Fact ResultCount = {};
  /// It takes and returns unboxed values, and is only called directly.
  bool IsTyped = false;
  /// Nothing ever needs a closure of it.
  bool IsClosureFree = false;
  /// Its instructions, with those of the calls that will be inlined; and those
  /// of its own that run often.
  uint32_t Size = 0, HotSize = 0;

  bool isMain() const { return Parent == NoId; }
};

/// Library features that see what the optimizer would rather hide. A program
/// pays for one only if it spells out its name.
struct Reflection {
  /// debug.getupvalue and its like.
  bool Upvalues = false;
  /// setfenv. Each closure then holds its chunk's Env as a boxed upvalue.
  bool Environments = false;
  /// The `func` of debug.getinfo, and the levels that setfenv takes.
  bool RunningFunctions = false;
  /// Weak tables and finalizers.
  bool Lifetimes = false;
  /// A debugger, which sees the upvalues too.
  bool Locals = false;
  /// string.dump.
  bool Source = false;

  bool operator==(const Reflection &) const = default;
};

struct Program {
  const ProgramSource &Source;
  Reflection Sees;
  ConstantPool Constants = {};
  std::deque<Function> Functions = {};
  /// Each module's main function.
  std::vector<FunctionId> Mains = {};
  /// Constants given to `load`. They are numbered after the modules.
  std::deque<ModuleSource> Chunks = {};
  std::vector<Variable> Variables = {};
  std::vector<Constructor> Constructors = {};
  /// Owns the instructions' Names.
  std::unordered_set<std::string> Texts = {};

  // Written by the analyses.
  /// The first is the global table's.
  std::vector<Record> Records = {};
  /// The names of the luac_open_ functions to call, in order.
  std::vector<std::string_view> Openers = {};
  /// Some table may get a metatable.
  bool HasMetatables = true;
  /// Globals are only ever read and written by name, in code that we see.
  bool AreGlobalsClosed = false;
  /// Otherwise, the first thing found to open them, if it has a place.
  uint32_t DoorModule = 0;
  SourceRange Door = {};

  uint32_t numModules() const { return Source.Modules.size() + Chunks.size(); }
  const ModuleSource &module(uint32_t N) const {
    size_t NumFiles = Source.Modules.size();
    return N < NumFiles ? Source.Modules[N] : Chunks[N - NumFiles];
  }
  uint32_t lineOf(const Function &F, SourceLocation Loc) const {
    return module(F.Module).Buffer->lineColumn(Loc).Line;
  }
  std::optional<uint64_t> fixedResultCount(const Function &F) const {
    if (F.ResultCount.Known == NoId)
      return std::nullopt;
    return Constants[F.ResultCount.Known].Bits;
  }
};

} // namespace luac::lir

#endif // LUAC_ANALYSIS_LIR_H
