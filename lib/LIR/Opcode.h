// The table of Opcodes.def, which passes ask instead of keeping lists.

#ifndef LUAC_LIR_OPCODE_H
#define LUAC_LIR_OPCODE_H

#include <cstdint>
#include <string_view>

namespace luac::lir {

enum class Op : uint8_t {
#define OPCODE(ID, ...) ID,
#include "LIR/Opcodes.def"
};

/// An operand that is fixed at compile time. Each is a bit, so that an opcode
/// can list its own.
namespace attr {
enum Kind : uint16_t {
  None = 0,
  /// An rt::Event.
  Operator = 1 << 0,
  /// Masks of TypeSets.
  Types = 1 << 1,
  Hint = 1 << 2,
  /// ConstantIds.
  Key = 1 << 3,
  Known = 1 << 4,
  /// Positions in the Program's lists.
  Variable = 1 << 5,
  Function = 1 << 6,
  Constructor = 1 << 7,
  Record = 1 << 8,
  /// Numbers that mean something within one function.
  Slot = 1 << 9,
  Local = 1 << 10,
  Cache = 1 << 11,
  Count = 1 << 12,
};
inline constexpr unsigned MaxPerOpcode = 3;
} // namespace attr

namespace effect {
enum Kind : uint16_t {
  None = 0,
  /// Of memory that can change.
  Reads = 1 << 0,
  Writes = 1 << 1,
  /// So it may collect garbage, and run finalizers.
  Allocates = 1 << 2,
  Raises = 1 << 3,
  RunsLua = 1 << 4,
  /// It has no effect that a program can see, and yet must stay.
  Pinned = 1 << 5,
  /// It ends a block.
  Terminates = 1 << 6,
  Exits = 1 << 7,
  /// It does not count towards a function's size.
  Free = 1 << 8,

  Guard = Terminates | Exits,
  Anything = Reads | Writes | Allocates | Raises | RunsLua,
  /// What must not be done twice, or left out.
  Visible = Writes | Allocates | Raises | RunsLua,
  /// A hook, a finalizer or a message handler may then look at the frame.
  ExposesFrame = Allocates | Raises | RunsLua,
  MayCollect = Allocates | RunsLua,
  /// After these, what a guard read of the heap may no longer be so.
  Clobbers = Writes | Allocates | RunsLua,
};
} // namespace effect

/// The letters for an instruction's operands or results.
class Signature {
public:
  constexpr Signature(const char *Text)
      : Letters(Text), Repeats(Letters.ends_with('*')) {
    Letters.remove_suffix(Repeats);
  }

  constexpr size_t minimum() const { return Letters.size() - Repeats; }
  constexpr bool allows(size_t Count) const {
    return Repeats ? Count >= minimum() : Count == minimum();
  }
  constexpr char operator[](size_t N) const {
    return N < Letters.size() ? Letters[N] : Letters.back();
  }
  constexpr bool isList() const { return Repeats && Letters.back() == 'v'; }
  constexpr bool narrows() const { return Letters == "="; }

private:
  std::string_view Letters;
  bool Repeats;
};

struct OpcodeInfo {
  std::string_view Name;
  Signature Operands, Results;
  uint16_t Attributes, Effects;
};

inline constexpr OpcodeInfo Opcodes[] = {
#define OPCODE(ID, NAME, OPERANDS, RESULTS, ATTRIBUTES, EFFECTS)               \
  {NAME, OPERANDS, RESULTS,                                                    \
   [] {                                                                        \
     using namespace attr;                                                     \
     return static_cast<uint16_t>(ATTRIBUTES);                                 \
   }(),                                                                        \
   [] {                                                                        \
     using namespace effect;                                                   \
     return static_cast<uint16_t>(EFFECTS);                                    \
   }()},
#include "LIR/Opcodes.def"
};

constexpr const OpcodeInfo &infoOf(Op Is) {
  return Opcodes[static_cast<unsigned>(Is)];
}

} // namespace luac::lir

#endif // LUAC_LIR_OPCODE_H
