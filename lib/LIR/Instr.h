// The values, instructions and blocks of LIR, the optimizer's form of a Lua
// function. It is in SSA form, with block parameters in place of phis.
//
// Every value has a type, which is the set of tags that it may have. The type
// decides the representation: a value of one type is unboxed, and any other
// carries its tag. A type holds on every run. What is only likely is a guess,
// on which nothing but a guard may act.

#ifndef LUAC_LIR_INSTR_H
#define LUAC_LIR_INSTR_H

#include "ABI/Site.h"
#include "ABI/TypeSet.h"
#include "Basic/SourceLocation.h"
#include "LIR/Constants.h"
#include "LIR/Opcode.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/raw_ostream.h"

#include <bit>
#include <cassert>
#include <vector>

namespace luac::lir {

using VariableId = uint32_t;
using rt::Event;
struct Block;
struct Function;
struct Instr;

/// The types that a value is likely to have.
struct Guess {
  TypeSet Types;
  /// It may also come from somewhere that the analysis cannot see.
  bool IsPartial = true;

  bool operator==(const Guess &) const = default;
};

/// A constant, a block's parameter or an instruction's result.
struct Value {
  /// Unique within its function, for analyses to index by.
  uint32_t Number;
  TypeSet Type;
  Guess Likely = {};
  ConstantId Const = NoId;
  Instr *Def = nullptr;
  Block *ParamOf = nullptr;
  /// See Function::replace.
  Value *ReplacedBy = nullptr;
  /// The first Lua variable to hold it, for readers.
  std::string_view Name = {};

  bool isConstant() const { return Const != NoId; }
  bool is(TypeSet Set) const { return Type.is(Set); }
  bool mayBe(TypeSet Set) const { return Type.mayBe(Set); }
  bool isResultOf(Op Is) const;
  /// The value that this one narrows, or null.
  Value *wider() const;
  /// The same value at run time, before any guard or proof narrowed it.
  Value *root();
};

struct Operand {
  Value *V;
  /// What is likely of the value at this use.
  Guess Likely = {};

  Operand(Value *V) : V(V) {}
  Value *operator->() const { return V; }
  operator Value *() const { return V; }
  /// The types other than nil and false that it is likely to have, given that
  /// it has one of Possible; none if there is no telling.
  TypeSet expected(TypeSet Possible) const {
    Possible = Possible - types::Falsy;
    return Possible.isSingle() ? Possible : Likely.Types & Possible;
  }
};

struct Edge {
  Block *To;
  llvm::SmallVector<Value *, 0> Args = {};
};

/// What follows the last fixed value in a list.
enum class Tail : uint8_t {
  None,
  /// All of a call's results. The last two operands are the first of them and
  /// their count, and the rest are in the transfer area.
  Results,
  Varargs,
};

/// One operation of the source. The instructions that carry it out, in the fast
/// version and in the generic one, all point to the same Site.
struct Site {
  FunctionId Function = 0;
  /// The call that its function was inlined into.
  const Site *InlinedAt = nullptr;
  /// What errors blame; zero if it cannot fail.
  uint32_t Line = 0;
  Event Operation = Event::Call;
  bool IsTailCall = false;
  SourceRange Range = {};
  /// The last local that is in scope, or NoId.
  uint32_t Scope = NoId;
  /// The frame's slots that its function is using; see rt::ScopedSite.
  uint32_t FirstSlot = 0, LiveEnd = 0;
  /// How errors name the operands; see rt::Site.
  std::string_view Names[2] = {};
};

enum class Flag : uint8_t {
#define FLAG(ID, NAME) ID,
#include "LIR/Flags.def"
};

enum class Hunch : uint8_t {
#define GUESS(ID, NAME) ID,
#include "LIR/Flags.def"
};

template <class Enum> class FlagSet {
public:
  bool has(Enum Which) const { return Bits >> unsigned(Which) & 1; }
  void set(Enum Which, bool To = true) {
    Bits = (Bits & ~(1U << unsigned(Which))) | To << unsigned(Which);
  }
  bool empty() const { return Bits == 0; }
  bool hasSameFlags(const FlagSet &Other) const { return Bits == Other.Bits; }

private:
  uint32_t Bits = 0;
};

/// What is likely of an instruction, beside the types of its values.
struct Guesses : FlagSet<Hunch> {
  /// The record that the table's shape begins with, or zero.
  uint32_t Record = 0;
  /// The functions and builtins that it calls, as callee, iterator or handler.
  llvm::SmallVector<ConstantId, 2> Callees;
};

struct AttrValue {
  attr::Kind Kind;
  uint32_t Number;

  AttrValue(attr::Kind Kind, uint32_t Number) : Kind(Kind), Number(Number) {}
  AttrValue(TypeSet Types) : AttrValue(attr::Types, Types.mask()) {}
  AttrValue(Event Operator) : AttrValue(attr::Operator, uint32_t(Operator)) {}
};

struct Instr : FlagSet<Flag> {
  Op Is;
  Tail Rest = Tail::None;
  llvm::SmallVector<Operand, 2> Operands;
  llvm::SmallVector<Value *, 1> Results;
  /// Values that must not be collected while it runs.
  llvm::SmallVector<Value *, 0> Kept;
  llvm::SmallVector<Edge, 0> Successors;
  Guesses Likely;
  const Site *Where = nullptr;
  Block *Parent = nullptr;

  explicit Instr(Op Is, llvm::ArrayRef<Value *> Operands = {},
                 std::initializer_list<AttrValue> Given = {});

  using FlagSet::set;
  Instr &&with(Flag Which, bool To = true) && {
    set(Which, To);
    return std::move(*this);
  }

  const OpcodeInfo &info() const { return infoOf(Is); }
  /// Whether it may have any of these effects.
  bool may(unsigned Effects) const {
    return info().Effects & Effects & (has(Flag::Pure) ? 0 : ~0U);
  }
  bool isTerminator() const { return info().Effects & effect::Terminates; }
  bool isGuard() const { return info().Effects & effect::Exits; }
  bool isCall() const { return Is == Op::Call || Is == Op::TailCall; }
  /// Whether it must stay even if nothing uses its results.
  bool isNeeded() const {
    return may(effect::Visible | effect::Pinned | effect::Terminates);
  }

  /// NoId if it was not given.
  uint32_t get(attr::Kind Which) const { return Attributes[place(Which)]; }
  void set(AttrValue New) { Attributes[place(New.Kind)] = New.Number; }
  TypeSet types() const { return TypeSet::fromMask(get(attr::Types)); }
  Event operation() const { return Event(get(attr::Operator)); }
  ConstantId key() const { return get(attr::Key); }
  ConstantId known() const { return get(attr::Known); }

  Value *result() const { return Results[0]; }
  /// The operands from First up to the tail.
  llvm::ArrayRef<Operand> fixedOperands(size_t First = 0) const {
    return llvm::ArrayRef(Operands).drop_front(First).drop_back(
        Rest == Tail::Results ? 2 : 0);
  }
  /// Whether it is a get_field or set_field of the global table.
  bool accessesGlobal() const;
  /// Whether Lua code may see the slots that its site says are live.
  bool exposesFrame() const {
    // Joining two parts of a list can overflow.
    return Is == Op::ResumePoint || may(effect::ExposesFrame) ||
           (Is == Op::Return && Rest != Tail::None);
  }
  /// Whether it asks if its first operand is nil or false.
  bool testsForNil() const;

  /// Whether it does the same to the same operands.
  bool isEquivalentTo(const Instr &Other) const;

  /// Visits each pointer to a value that it uses.
  template <class Visitor> void forEachUse(Visitor Visit) {
    for (Operand &Each : Operands)
      Visit(Each.V);
    for (Value *&Each : Kept)
      Visit(Each);
    for (Edge &Out : Successors)
      for (Value *&Each : Out.Args)
        Visit(Each);
  }
  template <class Visitor> void forEachUse(Visitor Visit) const {
    const_cast<Instr *>(this)->forEachUse([&](Value *V) { Visit(V); });
  }

private:
  unsigned place(attr::Kind Which) const {
    assert(info().Attributes & Which && "the opcode has no such attribute");
    return std::popcount(unsigned(info().Attributes & (Which - 1)));
  }

  uint32_t Attributes[attr::MaxPerOpcode] = {NoId, NoId, NoId};
};

/// A guess at how often a block runs.
enum class Frequency : uint8_t {
  /// It leads only to an error.
  Cold,
  Seldom,
  /// It is worth more code to make it faster.
  Hot,
};

struct Block {
  Function *Parent;
  std::string_view Name;
  Frequency Runs = Frequency::Seldom;
  /// It belongs to the generic version, which only side exits lead into.
  bool IsGeneric = false;
  llvm::SmallVector<Value *, 2> Params = {};
  std::vector<Instr *> Instrs = {};

  // Function::relink brings these up to date.
  /// Its position in the function; NoId until it has one.
  uint32_t Number = NoId;
  /// Once for each edge. The predecessors are in order of position.
  llvm::SmallVector<Block *, 2> Predecessors = {}, Successors = {};

  bool isFast() const { return Runs == Frequency::Hot && !IsGeneric; }
  bool isTerminated() const {
    return !Instrs.empty() && Instrs.back()->isTerminator();
  }
  Instr &terminator() const { return *Instrs.back(); }
  /// Whether an edge comes to it from itself or from a later block.
  bool isLoopHeader() const;
  /// An edge may be visited twice if its twin leads here too.
  template <class Visitor> void forEachEdgeIn(Visitor Visit) const {
    for (Block *Before : Predecessors)
      for (Edge &In : Before->terminator().Successors)
        if (In.To == this)
          Visit(In);
  }
  /// The instructions that become code.
  uint32_t size() const;

  // For LLVM's dominator tree.
  Function *getParent() const { return Parent; }
  void printAsOperand(llvm::raw_ostream &Out, bool) const;
};

inline bool Value::isResultOf(Op Is) const { return Def && Def->Is == Is; }

inline Value *Value::wider() const {
  return Def && Def->info().Results.narrows() ? Def->Operands[0].V : nullptr;
}

inline Value *Value::root() {
  Value *V = this;
  while (Value *Wider = V->wider())
    V = Wider;
  return V;
}

} // namespace luac::lir

#endif // LUAC_LIR_INSTR_H
