// A translated chunk under construction. It refers to nothing in the collected
// heap until install copies it there, as one block of code and sites that the
// collector does not scan and one list of what the code keeps alive.

#ifndef LUAC_EVAL_IMAGE_H
#define LUAC_EVAL_IMAGE_H

#include "ABI/SiteTable.h"
#include "eval/EvalFrame.h"

#include <string_view>
#include <unordered_map>
#include <vector>

namespace luac::rt::eval {

class Image {
public:
  /// Of an instruction or one of its members, in bytes.
  using Position = uint32_t;

  /// Starts again, in the same memory.
  void clear();

  Position end() const { return CodeSize; }
  size_t size() const { return CodeSize + Sites.bytes().size(); }

  template <class T> T &append(const T &Instruction) {
    return *new (extend(sizeof(T))) T(Instruction);
  }
  template <class T> void appendTrailing(std::span<const T> Items) {
    std::uninitialized_copy(Items.begin(), Items.end(),
                            static_cast<T *>(extend(Items.size_bytes())));
  }

  /// References into the code last until the next append.
  template <class T> T &at(Position Where) {
    return *reinterpret_cast<T *>(code() + Where);
  }
  Position positionOf(const void *Inside) {
    return static_cast<Position>(static_cast<const char *>(Inside) - code());
  }

  /// Makes Distance, a member of I, the distance from I to an entry of Sites.
  void link(const Instruction &I, int32_t &Distance, SiteTable::Offset Entry) {
    Distance = static_cast<int32_t>(Entry - positionOf(&I));
    Links.push_back(positionOf(&Distance));
  }

  /// Makes a member of an instruction point to a string. Text must outlive the
  /// image.
  void linkString(void *Member, std::string_view Text, bool IsFieldName);

  /// Completes the Prototype that begins with an entry of Sites.
  void define(SiteTable::Offset Function, Position Code,
              Prototype::Details Details) {
    Definitions.push_back({Function, Code, Details});
  }

  /// A closure of the first function defined, with new upvalues that hold nil.
  Closure *install() const;

  SiteTable Sites;

private:
  struct StringUse {
    std::string_view Text;
    Position Member;
    /// An earlier use of the same long string, or this one.
    uint32_t First : 31;
    uint32_t IsFieldName : 1;
  };

  struct Definition {
    SiteTable::Offset Function;
    Position Code;
    Prototype::Details Details;
  };

  char *code() { return reinterpret_cast<char *>(Words.data()); }

  void *extend(size_t Bytes) {
    size_t Old = CodeSize, New = Old + paddedSize(Bytes);
    if (New > Words.size() * sizeof(uint64_t)) [[unlikely]]
      grow(New);
    CodeSize = static_cast<Position>(New);
    return code() + Old;
  }
  void grow(size_t Bytes);

  char *copyToHeap() const;

  std::vector<uint64_t> Words;
  Position CodeSize = 0;
  /// The distances to Sites, which will follow the code.
  std::vector<Position> Links;
  std::vector<StringUse> Strings;
  std::unordered_map<std::string_view, uint32_t> LongStrings;
  std::vector<Definition> Definitions;
};

} // namespace luac::rt::eval

#endif // LUAC_EVAL_IMAGE_H
