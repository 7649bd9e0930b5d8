// What the evaluator runs. A function is a row of instructions of different
// sizes. Each begins with the address of its handler and carries all that the
// handler needs: registers, constants, inline caches and its site. A handler
// ends by jumping to the next one, so there is no loop and nothing to decode.

#ifndef LUAC_EVAL_INSTRUCTIONS_H
#define LUAC_EVAL_INSTRUCTIONS_H

#include "execution/Call.h"
#include "objects/FieldCache.h"

#include <span>

namespace luac::rt::eval {

struct EvalFrame;
struct Instruction;
struct Prototype;
struct Register;

/// Runs from PC to the end of the function.
using Handler = Results(const Instruction *PC, EvalFrame &EF);

/// A register's place in its frame, in units that an addressing mode can
/// scale.
struct Reg {
  static constexpr size_t Unit = 8;
  static constexpr unsigned Limit = UINT16_MAX / (sizeof(Value) / Unit);

  Reg(unsigned Index = 0) : Units(Index * (sizeof(Value) / Unit)) {}

  uint16_t Units;
};

struct alignas(8) Instruction {
  Handler *Run = nullptr;

  template <class T> const T &as() const {
    return *static_cast<const T *>(this);
  }
};

/// An instruction that may raise an error, allocate or call.
struct Fallible : Instruction {
  int32_t SiteDistance = 0;

  const Site *site() const {
    return reinterpret_cast<const Site *>(reinterpret_cast<const char *>(this) +
                                          SiteDistance);
  }
};

/// An instruction that may jump. It has no site if it cannot fail.
struct Branch : Fallible {
  int32_t Distance = 0;

  const Instruction *target() const {
    return reinterpret_cast<const Instruction *>(
        reinterpret_cast<const char *>(this) + Distance);
  }
};

/// Where the reference interpreter may come to another line. It is not run:
/// the marks follow their function's code, in order. See Trace.h.
struct Mark : Fallible {
  /// Of an instruction, from the start of the function. While that is traced,
  /// Run is its own handler.
  uint32_t Position = 0;
  /// About how many instructions the reference runs before the next mark.
  uint16_t Steps = 0;
  /// Holds a list whose values are in the transfer area, if HasOpenList.
  Reg OpenList;
  bool HasOpenList = false;
  bool IsAtReturn = false;
  /// It is the `return` of the tail call that comes just before it.
  bool FollowsTailCall = false;
};

/// The items that follow an instruction.
template <class Item = Reg, class T> const Item *trailing(const T &I) {
  return reinterpret_cast<const Item *>(&I + 1);
}

constexpr size_t paddedSize(size_t Bytes) {
  return (Bytes + alignof(Instruction) - 1) & ~(alignof(Instruction) - 1);
}

/// The instruction after I and its Count trailing items.
template <class Item = Reg, class T>
const Instruction *after(const T &I, size_t Count = 0) {
  return reinterpret_cast<const Instruction *>(
      trailing<char>(I) + paddedSize(Count * sizeof(Item)));
}

//===--- Variables: RunVariables.cpp --------------------------------------===//

struct Move : Instruction {
  Reg Dest, Source;
  static Handler run;
  /// Source holds a box.
  static Handler fromBox;
  /// Dest holds a box.
  static Handler toBox;
};

struct LoadConstant : Instruction {
  uint64_t Bits;
  Reg Dest;
  Tag Type;
  static Handler run;
};

struct UpvalueAccess : Instruction {
  Reg Place;
  uint16_t Index;
  static Handler load, store;
};

/// Replaces a register's value with a box that holds it.
struct NewBox : Fallible {
  Reg Place;
  static Handler run;
};

/// Where a new closure finds one of its boxes.
struct Capture {
  /// A register's index, or an upvalue's.
  uint16_t Index;
  bool IsUpvalue;
};

/// Count captures follow.
struct NewClosure : Fallible {
  int32_t PrototypeDistance;
  Reg Dest;
  uint16_t Count;
  static Handler run;
};

//===--- Operators: RunOperators.cpp --------------------------------------===//

/// What the two operands are, from left to right.
enum class Form : uint8_t { RegReg, RegInt, IntReg, RegFloat, FloatReg };

/// One operand is in First. Other is a number's bits or a second register.
struct Arithmetic : Fallible {
  Reg Dest, First;
  uint64_t Other;
  static Handler *select(Event Op, Form Operands);
};

/// Jumps if the comparison gives Sense. Its operands are as Arithmetic's, but a
/// constant integer is one that a float holds exactly.
struct Compare : Branch {
  uint64_t Other;
  Reg First;
  static Handler *select(Event Op, Form Operands, bool Sense);
};

/// Compares with a constant that is equal only to itself.
struct CompareIdentity : Branch {
  uint64_t Bits;
  Reg Source;
  Tag Type;
  static Handler *select(bool Sense);
};

struct Unary : Fallible {
  Reg Dest, Source;
  static Handler *select(Event Op);
};

/// Count registers follow.
struct Concat : Fallible {
  Reg Dest;
  uint16_t Count;
  static Handler run;
};

//===--- Tables: RunTables.cpp --------------------------------------------===//

/// Loads Place from a field, or stores it there.
struct FieldAccess : Fallible {
  Reg Place;
  /// A Reg's units, or an upvalue's index.
  uint16_t Object;
  String *Key = nullptr;
  mutable FieldCache Cache = {};
  static Handler *select(bool IsStore, bool IsOfUpvalue);
};

struct IndexAccess : Fallible {
  Reg Place, Object;
  /// A Reg's units, or an integer.
  uint64_t Key;
  static Handler *select(bool IsStore, bool IsKeyConstant);
};

struct NewTable : Fallible {
  Reg Dest;
  uint8_t NumSlots;
  uint32_t ArraySize, HashSize;
  static Handler run;
};

/// Size bytes follow, which DataCode describes.
struct ConstantTable : Fallible {
  uint32_t Size;
  Reg Dest;
  static Handler run;
};

/// Stores a constructor's positional fields from Position on. Count registers
/// follow, and if the list is open the last stands for all of a call's results.
struct StoreList : Fallible {
  Reg Object;
  uint16_t Count;
  uint32_t Position, ArraySize;
  static Handler closed, open;
};

//===--- Calls: RunCalls.cpp ----------------------------------------------===//

/// Its arguments follow as StoreList's items do. Dest receives the results as a
/// list, which also reads as the first of them.
struct Call : Fallible {
  Reg Dest, Callee;
  uint16_t Count;
  static Handler *select(size_t Count, bool IsOpen, bool IsTail);
};

/// Its values follow as StoreList's items do.
struct Return : Fallible {
  uint16_t Count;
  static Handler *select(size_t Count, bool IsOpen);
};

/// Sets Count registers from Dest on.
struct Unpack : Instruction {
  Reg Dest, Source;
  uint16_t Count;
  /// Source holds the latest call's results, and is Dest.
  static Handler results;
  /// Source describes the extra arguments.
  static Handler varargs;
  /// Makes an open list of them all.
  static Handler allVarargs;
  /// Sets Dest to how many there are.
  static Handler countVarargs;
};

//===--- Control: RunControl.cpp ------------------------------------------===//

/// Keeps the marks at its position apart from those that follow.
struct Nothing : Instruction {
  static Handler run;
};

struct Jump : Branch {
  static Handler forward;
  /// As every jump back does, it polls luac_attention.
  static Handler back;
};

/// Jumps if Source's truth is Sense, and may then also copy it to Dest.
struct Test : Branch {
  Reg Source, Dest;
  static Handler *select(bool Sense, bool Copies);
};

/// Its registers are the counter, the limit, the step and the variable.
struct NumericLoop : Branch {
  static constexpr unsigned StateSize = 3;

  Reg State;
  /// Readies the state of a running loop, whose limit is as prepareForLoop left
  /// it, for these handlers.
  static void adopt(Register *State);
  /// Each jumps if the body never runs. See LangOptions::ForStartsAtStep.
  static Handler enter, enterByStep;
  /// Each jumps if it runs again. See LangOptions::HasCountedFor.
  static Handler repeat, repeatUncounted;
};

/// Its registers are the loop's four values, and then its variables.
struct GenericLoop : Branch {
  static constexpr unsigned StateSize = 4;
  /// The second variable is written even if there is only one.
  static constexpr unsigned MinVariables = 2;

  Reg State;
  uint16_t NumVariables;
  /// Has a running loop call its iterator from now on, and leaves only Lua
  /// values in its state.
  static void stopWalking(Register *State);
  /// Always jumps, to the `repeat`.
  static Handler enter;
  /// Jumps if the body runs again.
  static Handler repeat;
};

/// Each does nothing if Object is nil or false. It may hold a box.
struct Closing : Fallible {
  Reg Object, List;
  static Handler mark, close;
  /// Keeps the open list in List intact.
  static Handler closeKeepingList;
};

} // namespace luac::rt::eval

#endif // LUAC_EVAL_INSTRUCTIONS_H
