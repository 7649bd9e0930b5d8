// The whole program in LIR: its functions, and the tables that they refer to.

#ifndef LUAC_LIR_PROGRAM_H
#define LUAC_LIR_PROGRAM_H

#include "LIR/Function.h"
#include "LIR/ProgramSource.h"

#include <unordered_set>

namespace luac::lir {

/// A local that an inner function uses.
struct Variable {
  enum Storage : uint8_t {
    /// Never assigned, so each closure has a copy.
    Copied,
    Boxed,
    /// It is declared only once in a run, so it needs only one cell.
    Static,
  };

  std::string_view Name;
  Storage In;
  /// A chunk's _ENV, which the runtime provides.
  bool IsEnvironment = false;
  bool IsAssigned = true;
  /// Every value that it is given has this type and, unless nil, is Known.
  TypeSet Type = types::Any;
  ConstantId Known = NoId;

  /// What a closure holds for it.
  TypeSet capturedType() const { return In == Boxed ? types::Box : Type; }
};

struct Constructor {
  /// Null if it was parsed from text.
  const TableExpr *Source;
  /// The named fields: those in the source, and then those expected later.
  std::vector<ConstantId> Keys = {};
  /// How many of them new_table has operands for.
  uint32_t NumGiven = 0;
  uint32_t ArraySize = 0;
  /// Room for fields that are expected but not known.
  uint32_t SpareSlots = 0;
  /// Counted from one.
  uint32_t Record = 0;
  /// For constant_table.
  std::string Data = {};
};

/// Named fields at fixed slots.
struct Record {
  std::vector<ConstantId> Keys;
  uint32_t InlineCapacity;

  std::optional<uint32_t> slotOf(ConstantId Key) const {
    auto It = std::ranges::find(Keys, Key);
    return It == Keys.end() ? std::nullopt
                            : std::optional<uint32_t>(It - Keys.begin());
  }
};

/// What a program can see that the optimizer would rather hide.
struct Reflection {
  /// Each closure holds a box for each of its upvalues.
  bool Upvalues = false;
  /// setfenv. Each closure then holds its chunk's Env as a boxed upvalue.
  bool Environments = false;
  /// The debug library. Each frame has its closure and its locals, and its
  /// function can go on in the evaluator, which calls hooks.
  bool Frames = false;
  /// It could see that much, but -fno-introspection makes asking an error.
  bool IsDenied = false;
  /// A debugger, which sees the upvalues too.
  bool Locals = false;
  /// string.dump.
  bool Source = false;

  bool operator==(const Reflection &) const = default;
};

/// What is proved of the program as a whole. The defaults assume the worst.
struct ProgramFacts {
  /// The parts of the runtime to initialize, in order: names after luac_open_.
  std::vector<std::string_view> RuntimeParts = {};
  /// Some table may get a metatable.
  bool HasMetatables = true;
  /// A weak table or a finalizer may show when an object dies.
  bool ObservesLifetimes = true;
  /// Globals may be read or written other than by name, in code that we see.
  bool AreGlobalsOpen = true;
  /// The first place where they were found to escape, if there is one.
  const Site *GlobalsEscapeAt = nullptr;

  bool links(std::string_view Part) const {
    return std::ranges::find(RuntimeParts, Part) != RuntimeParts.end();
  }
};

/// With this many hot instructions, a program gains more from compact code than
/// from inlining, and LLVM takes long over it.
inline constexpr uint64_t LargeProgramSize = 20000;

/// A place in the source that lets the global table out of sight.
struct Escape {
  uint32_t Module = NoId;
  SourceRange Range = {};
};

struct Program {
  const ProgramSource &Source;
  Reflection Sees;
  /// An analysis may add to it, which changes nothing that exists.
  mutable ConstantPool Constants = {};
  std::deque<Function> Functions = {};
  /// Each module's main function.
  std::vector<FunctionId> Mains = {};
  /// Constants given to `load`. They are numbered after the modules.
  std::deque<ModuleSource> Chunks = {};
  std::vector<Variable> Variables = {};
  std::vector<Constructor> Constructors = {};
  /// Record N is at N - 1. The first is the global table's.
  std::vector<Record> Records = {};
  ProgramFacts Facts = {};
  /// What a profile calls each probe; see Analysis/ProfileLabels.h.
  std::vector<uint64_t> ProbeLabels = {};
  /// For remarks.
  Escape WhyOpen = {};

  std::deque<Site> Sites = {};
  std::unordered_set<std::string> Texts = {};

  const LangOptions &language() const { return Source.Language; }
  Function &newFunction() {
    Function &New = Functions.emplace_back();
    New.Id = Functions.size() - 1;
    return New;
  }
  /// Measures each function, and returns the number of hot instructions.
  uint64_t measure() {
    uint64_t Total = 0;
    for (Function &F : Functions) {
      F.measure();
      Total += F.HotSize;
    }
    return Total;
  }
  /// A copy of Text that lasts as long as the program.
  std::string_view keep(std::string Text) {
    return *Texts.insert(std::move(Text)).first;
  }

  /// The function that a constant is a closure of; null if it is not one.
  const Function *functionOf(ConstantId Id) const {
    return Id != NoId && Constants[Id].Is == Constant::Function
               ? &Functions[Constants[Id].asFunction()]
               : nullptr;
  }
  std::optional<Builtin> builtinOf(ConstantId Id) const {
    if (Id == NoId || Constants[Id].Is != Constant::Builtin)
      return std::nullopt;
    return Constants[Id].asBuiltin();
  }
  std::optional<int64_t> integerOf(const Value *V) const {
    if (!V->isConstant() || !V->is(types::Integer))
      return std::nullopt;
    return Constants[V->Const].asInteger();
  }
  std::optional<std::string_view> stringOf(const Value *V) const {
    if (!V->isConstant() || !V->is(types::String))
      return std::nullopt;
    return Constants[V->Const].Text;
  }

  uint32_t numModules() const { return Source.Modules.size() + Chunks.size(); }
  const ModuleSource &module(uint32_t N) const {
    size_t NumFiles = Source.Modules.size();
    return N < NumFiles ? Source.Modules[N] : Chunks[N - NumFiles];
  }
  uint32_t lineOf(const Function &F, SourceLocation Loc) const {
    return module(F.Module).Buffer->lineColumn(Loc).Line;
  }
};

} // namespace luac::lir

#endif // LUAC_LIR_PROGRAM_H
