// Compiled patterns, by their text. Only a pattern that is used again gets in,
// so those that are used once cost no memory and push nothing out.

#ifndef LUAC_STDLIB_STRING_PATTERNCACHE_H
#define LUAC_STDLIB_STRING_PATTERNCACHE_H

#include "stdlib/string/Locale.h"
#include "stdlib/string/Pattern.h"

namespace luac::rt {

/// The same text means different things to different functions.
enum class PatternUse : uint8_t {
  /// `match` and `gsub`.
  Match,
  /// `find`, for which text without special bytes is no pattern at all.
  Find,
  /// `gmatch`, which has no anchor.
  Iterate,
};

class PatternCache {
public:
  /// The quick look. It misses a long text that is cached as another string.
  const Pattern *findIdentical(String *Source, PatternUse Use) const {
    // If it has no hash yet, it is in no entry.
    for (const Entry &Each : Pairs[Source->Hash & Mask])
      if (Each.Source == Source && Each.Variant == variantOf(Use))
        return Each.Compiled;
    return nullptr;
  }

  /// Null unless Source is cached, or deserves to be.
  const Pattern *findOrAdmit(String *Source, PatternUse Use);

  /// A pattern that lasts while anything points to it.
  const Pattern &get(String *Source, PatternUse Use);

  /// For PatternUse::Match. The result may be a Pattern::draft.
  const Pattern &getOrDraft(String *Source, size_t SubjectSize);

private:
  struct Entry {
    String *Source;
    const Pattern *Compiled;
    unsigned Variant;
  };
  /// The more recently compiled comes first.
  using Pair = std::array<Entry, 2>;

  static unsigned variantOf(PatternUse Use) {
    return LocaleVersion << 2 | static_cast<unsigned>(Use);
  }
  Pair &pairFor(String *Source) const { return Pairs[Source->hash() & Mask]; }

  bool deserves(String *Source);
  void insert(Entry New);
  void grow();

  static Pair FirstPairs[64];
  Pair *Pairs = FirstPairs;
  uint32_t Mask = std::size(FirstPairs) - 1;
  /// The bytes count from when the cache was last emptied.
  size_t NumAdmitted = 0, AdmittedBytes = 0;
  /// Part of the hash of each text that has lately been turned away.
  uint16_t *Seen = nullptr;
  unsigned NumMisses = 0;
};

extern PatternCache Patterns;

} // namespace luac::rt

#endif // LUAC_STDLIB_STRING_PATTERNCACHE_H
