// Everything that compiled code and the runtime must agree on. Each layout is
// a template over the target's word, so that CodeGen can take offsets for any
// target from the definition that the runtime itself uses.

#ifndef LUAC_ABI_LAYOUT_H
#define LUAC_ABI_LAYOUT_H

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace luac::rt {

/// Raise it with any change to this file or to an entry point, so that an old
/// object file is refused rather than misread.
inline constexpr uint32_t ABIVersion = 4;

/// Nil is zero, so fresh memory holds nils. Only the first two are false. The
/// two kinds of number differ in the lowest bit alone.
enum class Tag : uint8_t {
  Nil,
  False,
  True,
  LightUserdata,
  Integer,
  Float,
  String,
  Function,
  Table,
  Userdata,
  Thread,
  /// Not a Lua value: an upvalue that points to a Cell shared among closures.
  Box,
};

/// The result of `type`.
constexpr const char *typeName(Tag Type) {
  constexpr const char *Names[] = {"nil",    "boolean",  "boolean", "userdata",
                                   "number", "number",   "string",  "function",
                                   "table",  "userdata", "thread"};
  return Names[static_cast<unsigned>(Type)];
}

struct Closure;
struct Frame;
struct FunctionInfo;
struct Shape;
struct String;
struct Table;
struct TableExtra;

template <class Word, class T>
using Ptr = std::conditional_t<sizeof(Word) == sizeof(void *), T *, Word>;

/// A value in memory. The payload of nil and of the booleans is zero.
struct alignas(8) CellLayout {
  uint64_t Bits;
  Tag Type;
};

/// Strings up to this long are interned, and so equal only if identical.
inline constexpr size_t MaxInternedLength = 40;

enum StringFlags : uint8_t {
  /// Part of the executable's image.
  StringIsStatic = 1,
  /// Some code spells it as a field, so it may be a key of a shape.
  StringIsFieldName = 2,
  StringHasHash = 4,
  /// It was made with room to grow, and Hash says to what length.
  StringHasRoom = 8,
};

/// The bytes follow, and then a zero.
template <class Word> struct StringLayout {
  Word Length;
  uint32_t Hash;
  uint8_t Flags;
};

/// The inline slots follow, as Cells. See Table.h.
template <class Word> struct alignas(8) TableLayout {
  Ptr<Word, Shape> TheShape;
  Ptr<Word, TableExtra> Extra;
  /// Capacity payloads, then Capacity tags, then a byte that is zero unless the
  /// hash part may hold the key Capacity + 1.
  Ptr<Word, uint64_t> Array;
  uint32_t Capacity;
  /// A guess at the length, never above Capacity.
  uint32_t Border;
};

constexpr size_t arrayBytes(size_t Capacity) {
  return Capacity * (sizeof(uint64_t) + 1) + 1;
}

/// In a table with no slots, an array part up to this size follows the table.
inline constexpr size_t MaxInlineElements = 16;

struct KeyList;
struct Watch;

/// See Shape.h.
template <class Word> struct ShapeLayout {
  /// The Id of the record that this shape begins with, or zero.
  uint32_t Record;
  /// Record, while a nil in one of its slots is known to read as nil.
  uint32_t ReadRecord;
  /// Record, while its slots are known to take plain stores.
  uint32_t WriteRecord;
  uint32_t Count;
  Ptr<Word, Table> Metatable;
  Ptr<Word, KeyList> Keys;
  /// The same keys, with no metatable and no watch.
  Ptr<Word, Shape> Bare;
  Ptr<Word, Watch> Watcher;
  uint32_t InlineCapacity;
  uint8_t Flags;
  /// How many chances to update ReadRecord and WriteRecord to let pass.
  uint8_t UpdateDelay;
  /// Has the Shape::filterBit of each key.
  uint16_t KeyFilter;
};

/// Where one site last found its field. For a table T of shape Seen the cell is
/// at (T & InlineMask) + (T->Extra & ExtraMask) + Offset, which with both masks
/// zero also reaches an inherited field, or a constant nil for an absent one.
template <class Word> struct FieldCacheLayout {
  Ptr<Word, Shape> Seen;
  Word Offset;
  Word InlineMask;
  Word ExtraMask;
  /// For a store, the table's shape afterwards.
  Ptr<Word, Shape> Next;
};

/// An entry of the caches that all sites share, one for loads and one for
/// stores. Sites that see many shapes look there directly.
template <class Word> struct SharedCacheLayout {
  FieldCacheLayout<Word> Plan;
  Word Key;
};
inline constexpr unsigned SharedCacheBits = 12;
inline constexpr uint32_t SharedShapeFactor = 0x9E3779B1;
inline constexpr uint32_t SharedKeyFactor = 0x85EBCA6B;

/// From the low bits of the two addresses.
constexpr uint32_t sharedCacheIndex(uint32_t Shape, uint32_t Key) {
  return (Shape * SharedShapeFactor + Key * SharedKeyFactor) >>
         (32 - SharedCacheBits);
}

/// The upvalues follow, as Cells.
template <class Word> struct alignas(8) ClosureLayout {
  Ptr<Word, void> Code;
  /// Null for a native function.
  Ptr<Word, const FunctionInfo> Info;
};

/// What precedes a table or a closure that was made in a function's frame.
template <class Word> struct alignas(8) StackHeaderLayout {
  /// Its copy in the heap, once it has one.
  Ptr<Word, void> Moved;
  Word Size;
};

/// One link in the chain of running functions. See Site.h. The slots of a
/// ScopedSite follow, at the alignment of a Cell.
template <class Word> struct FrameLayout {
  Ptr<Word, Frame> Caller;
  /// A Site, plus FrameSawTailCall if the callee has since been replaced.
  Word Position;
  /// Present only if the site says so.
  Ptr<Word, Closure> Function;
};
inline constexpr unsigned FrameSawTailCall = 1;
/// In a 64-bit Position, the bits from here up count the replacements until
/// they are full. Only a dialect that HasTailCallLevels needs the count.
inline constexpr unsigned FrameTailCallShift = 48;

struct CloseEntry;
struct ErrorTrap;

/// What differs from one coroutine to the next.
template <class Word> struct ExecutionStateLayout {
  Ptr<Word, Frame> Top;
  /// A frame below this address is a stack overflow.
  Word StackLimit;
  Ptr<Word, ErrorTrap> Trap;
  Ptr<Word, CloseEntry> ToClose;
};

/// Objects of up to MaxSmallSize bytes come from the free list numbered by
/// their size in granules.
inline constexpr size_t Granule = 16;
inline constexpr size_t MaxSmallSize = 384;
constexpr size_t granules(size_t Size) {
  return (Size + Granule - 1) / Granule;
}

/// The calling convention. Every function that can be called indirectly is
///
///   {payload, summary} f(closure, header, payload, payload, payload, payload)
///
/// The header has the tags of the first four arguments in its low bytes, nil
/// for a missing one, and their count in its upper half. The summary has the
/// first result's tag in its low byte and the count above it. Further arguments
/// and results are in the transfer area, each at its own position, and the
/// receiver takes them out before it does anything else.
inline constexpr unsigned RegisterArguments = 4;
inline constexpr unsigned HeaderCountShift = 32;
inline constexpr unsigned SummaryCountShift = 8;
/// The most values in one list: the size of the reference interpreter's stack.
inline constexpr uint32_t MaxTransfer = 1000000;

/// What luac_try_equal answers when only a metamethod can.
inline constexpr uint32_t EqualityNeedsHandler = 2;

/// A vararg function keeps this many extra arguments in its own frame.
inline constexpr unsigned InlineVarargs = 8;

/// The keys of a table constructor, from which start-up fills in a Shape.
template <class Word> struct RecordLayout {
  Ptr<Word, String *> Keys;
  /// What its shapes have in Record. It is not zero.
  uint32_t Id;
  uint32_t Count;
  uint32_t InlineCapacity;
};

/// A Lua file compiled into the program.
template <class Word> struct ModuleLayout {
  /// What `require` calls it.
  Ptr<Word, String> Name;
  /// Where it was found.
  Ptr<Word, String> Path;
  Ptr<Word, void> Code;
  Ptr<Word, const FunctionInfo> Info;
};

struct MetaLayer;

/// What a compiled program hands to luac_main. It names the parts of the
/// runtime that the program can reach, and the linker drops the rest.
template <class Word> struct ProgramLayout {
  uint32_t Version;
  /// The dialect's place in langStandards().
  uint32_t Standard;
  uint32_t NumStrings;
  uint32_t NumRecords;
  uint32_t NumLibraries;
  uint32_t NumModules;
  Ptr<Word, String *> Strings;
  /// Each record has one of the Shapes. The first is the global table's.
  Ptr<Word, const RecordLayout<Word>> Records;
  Ptr<Word, Shape> Shapes;
  Ptr<Word, Table> Globals;
  Ptr<Word, const MetaLayer> Meta;
  /// Functions that each install one part of the standard library.
  Ptr<Word, void (*const)()> Libraries;
  /// The first is the main script.
  Ptr<Word, const ModuleLayout<Word>> Modules;
};

/// The encoding of a constant table constructor. A table is its code, the
/// counts of positional and of keyed fields, the former's values, and the
/// latter's keys and values. Counts, lengths and zigzagged integers are LEB128.
enum class DataCode : uint8_t {
  Nil,
  False,
  True,
  Integer,
  /// Eight bytes, least significant first.
  Float,
  /// A length and the bytes.
  String,
  Table,
};

} // namespace luac::rt

#endif // LUAC_ABI_LAYOUT_H
