// Lua patterns, compiled to a list of steps. A pattern has no alternatives and
// no repeated groups, so a match passes through each step once and in order.
// Which capture a parenthesis belongs to is therefore known in advance, and a
// malformed part is simply a step that raises an error when it is reached.

#ifndef LUAC_STDLIB_STRING_PATTERN_H
#define LUAC_STDLIB_STRING_PATTERN_H

#include "objects/String.h"
#include "stdlib/string/ByteSet.h"

namespace luac::rt {

struct PatternStep {
  enum KindType : uint8_t {
    Accept,
    /// The Length bytes at Text.
    Literal,
    /// One member of Set.
    One,
    /// `*` and `+`: Operand or more members.
    Longest,
    /// `-`.
    Shortest,
    /// `?`.
    Optional,
    /// Longest and Optional, where giving bytes back could not help.
    TakeAll,
    TakeOptional,
    /// Notes the position in mark number Operand. Capture N has the marks 2N
    /// and 2N + 1.
    Mark,
    /// The text of capture number Operand.
    BackReference,
    /// `%b` with the two bytes at Text.
    Balanced,
    Frontier,
    AtEnd,
    /// Raises the error whose format is Text, with Operand.
    Malformed,
  };

  KindType Kind;
  uint8_t Operand;
  size_t Length;
  const char *Text;
  ByteSet Set;
  /// The later steps fail at once on any other byte.
  ByteSet Follow;
};

/// The steps follow, and then the sets and the text to which they point.
struct Pattern {
  static constexpr unsigned MaxCaptures = 32;
  /// The reference interpreter recurses for each parenthesis and repetition,
  /// and calls a match that gets this deep too complex.
  static constexpr unsigned MaxDepth = 200;

  /// A pattern in collected memory. To gmatch, which passes false, a leading
  /// `^` is an ordinary byte.
  static const Pattern &compile(std::string_view Source, bool MayAnchor);

  /// A pattern for one search of SubjectSize bytes, made with as little work as
  /// that deserves. It lasts until the next draft, and while Source does.
  static const Pattern &draft(std::string_view Source, size_t SubjectSize);

  /// A draft of only the first few steps. Where it fails, so does the whole.
  static const Pattern &draftHead(std::string_view Source);

  /// Whether `find` takes Source for a pattern rather than for plain text.
  static bool hasSpecials(std::string_view Source);

  /// Some bytes at the start of Source that each match only themselves, once.
  static std::string_view plainPrefix(std::string_view Source);

  const PatternStep *steps() const {
    return reinterpret_cast<const PatternStep *>(this + 1);
  }

  /// The first byte of [From, End) where a match could begin, or null. End must
  /// be readable.
  const char *findByte(const char *From, const char *End) const {
    if (!First.contains(*From) && From != End) {
      if (IsAnchored)
        return nullptr;
      From = First.findMember(From + 1, End);
    }
    return From == End ? nullptr : From;
  }

  /// No match begins with any other byte.
  ByteSet First;
  /// A bit for each capture that is `()`, and for each that is never closed.
  uint32_t Positions, Unfinished;
  uint8_t NumCaptures;
  bool IsAnchored;
  /// A match is any one member of First, with no captures.
  bool IsOneByte;
  /// No search for it raises an error.
  bool IsSafe;
  /// The size of the whole object, if it has been compiled.
  size_t Bytes;
};

/// The search for a pattern in one subject, and its latest match.
class Matcher {
public:
  Matcher(const Pattern &Sought, String *Subject)
      : Sought(Sought), Subject(Subject),
        SubjectEnd(Subject->data() + Subject->size()) {}

  /// Finds the first match from From on that does not end at PreviousEnd.
  bool search(const char *From, const char *PreviousEnd = nullptr) {
    if (!Sought.IsOneByte)
      return searchBySteps(From, PreviousEnd);
    Begin = Sought.findByte(From, SubjectEnd);
    if (Begin)
      End = Begin + 1;
    return Begin;
  }

  const char *begin() const { return Begin; }
  const char *end() const { return End; }

  /// A pattern without captures has the whole match for one.
  unsigned numValues() const {
    return Sought.NumCaptures ? Sought.NumCaptures : 1;
  }
  bool isPosition(unsigned N) const { return Sought.Positions >> N & 1; }
  std::string_view text(unsigned N) const;
  Value value(unsigned N) const;

private:
  bool searchBySteps(const char *From, const char *PreviousEnd);
  const char *run(const PatternStep *Step, const char *At, unsigned Depth);
  const char *runLongest(const PatternStep *Step, const char *Least,
                         const char *Most, unsigned Depth);
  const char *runShortest(const PatternStep *Step, const char *At,
                          unsigned Depth);
  const char *skipText(const char *At, std::string_view Text) const;
  const char *skipBalanced(const char *At, char Open, char Close) const;

  bool isMemberAt(const PatternStep *Step, const char *At) const {
    return At != SubjectEnd && Step->Set.contains(*At);
  }
  bool mayContinueAt(const PatternStep *Step, const char *At) const {
    return Step->Follow.contains(*At) || At == SubjectEnd;
  }

  const Pattern &Sought;
  String *Subject;
  const char *SubjectEnd;
  const char *Begin, *End;
  const char *Marks[2 * Pattern::MaxCaptures];
};

} // namespace luac::rt

#endif // LUAC_STDLIB_STRING_PATTERN_H
