// Compiles a pattern in two passes. The first reads it into steps. The second
// goes backwards, works out which bytes can come after each step, and so finds
// the repetitions that never need to backtrack.

#include "Basic/CharInfo.h"
#include "collector/Heap.h"
#include "execution/Messages.h"
#include "stdlib/Arguments.h"
#include "stdlib/string/Locale.h"
#include "stdlib/string/Pattern.h"

#include <algorithm>
#include <cctype>

using namespace luac;
using namespace luac::rt;

/// What `%` and Letter stand for.
static ByteSet escapedSet(char Letter) {
  static constexpr std::string_view Names = "acdglpsuwxz";
  static int (*const Tests[])(int) = {std::isalpha,
                                      std::iscntrl,
                                      std::isdigit,
                                      std::isgraph,
                                      std::islower,
                                      std::ispunct,
                                      std::isspace,
                                      std::isupper,
                                      std::isalnum,
                                      std::isxdigit,
                                      [](int C) -> int { return C == 0; }};
  static struct {
    unsigned Version;
    uint8_t Flags[ByteSet::Size];
  } Classes[Names.size()][2];

  size_t Index = Names.find(static_cast<char>(toLower(Letter)));
  if (Index == Names.npos ||
      (Names[Index] == 'g' && !Dialect.PatternsHaveGraphClass))
    return ByteSet::only(Letter);
  bool IsComplement = Letter != Names[Index];
  auto &Class = Classes[Index][IsComplement];
  if (Class.Version != LocaleVersion) {
    Class.Version = LocaleVersion;
    for (size_t C = 0; C < ByteSet::Size; ++C)
      Class.Flags[C] = (Tests[Index](static_cast<int>(C)) != 0) != IsComplement;
  }
  return ByteSet(Class.Flags);
}

static bool isRepetition(char C) {
  return C == '*' || C == '+' || C == '-' || C == '?';
}

namespace {

class PatternCompiler {
public:
  explicit PatternCompiler(std::string_view Source);
  const Pattern *compile(bool MayAnchor);

private:
  PatternStep &add(PatternStep::KindType Kind, unsigned Operand = 0);
  void fail(const char *Format, unsigned Operand = 0);
  uint8_t *newSet();

  void readItem();
  void readOpenCapture();
  void readCloseCapture();
  void readEscape();
  void readBackReference(unsigned Number);
  void readBalanced();
  void readFrontier();
  void readBrackets(PatternStep::KindType Kind);
  ByteSet bracketSet(const char *Member, const char *Close);
  void readRepetition(ByteSet Set);

  ByteSet unite(ByteSet A, ByteSet B);
  void optimize();

  Pattern *Result;
  PatternStep *FirstStep, *NextStep;
  uint8_t *NextSet;
  /// In the result's own copy of the source, which a zero follows.
  const char *At, *End;
  /// The most that a match can add to its depth.
  size_t Depth = 0;
};

} // namespace

PatternCompiler::PatternCompiler(std::string_view Source) {
  size_t Brackets = std::count(Source.begin(), Source.end(), '[');
  size_t Unions = std::count_if(Source.begin(), Source.end(), isRepetition);
  size_t NumSets = Brackets + std::min<size_t>(Unions, Pattern::MaxDepth);
  // Letters and digits take a step for each run, and other bytes one each.
  size_t NumSteps = 2;
  for (char C : Source)
    NumSteps += isNameStart(C) || isDigit(C) ? 0 : 2;
  NumSteps = std::min(NumSteps, Source.size() + 1);

  uint64_t Bytes = sizeof(Pattern) + uint64_t(NumSteps) * sizeof(PatternStep) +
                   uint64_t(NumSets) * ByteSet::Size + Source.size() + 1;
  Result = new (allocateBytes(std::min<uint64_t>(Bytes, MaxStringLength)))
      Pattern{ByteSet::all(), 0, 0, 0, false};
  FirstStep = NextStep = reinterpret_cast<PatternStep *>(Result + 1);
  NextSet = reinterpret_cast<uint8_t *>(FirstStep + NumSteps);
  auto *Copy = reinterpret_cast<char *>(NextSet + NumSets * ByteSet::Size);
  *std::copy(Source.begin(), Source.end(), Copy) = '\0';
  At = Copy;
  End = Copy + Source.size();
}

const Pattern *PatternCompiler::compile(bool MayAnchor) {
  Result->IsAnchored = MayAnchor && *At == '^';
  At += Result->IsAnchored;
  while (At != End)
    readItem();
  add(PatternStep::Accept);
  // Shortcuts would change whether a match turns out too complex.
  if (Depth < Pattern::MaxDepth)
    optimize();
  return Result;
}

PatternStep &PatternCompiler::add(PatternStep::KindType Kind,
                                  unsigned Operand) {
  *NextStep = {
      Kind,          static_cast<uint8_t>(Operand), 0, nullptr, ByteSet::all(),
      ByteSet::all()};
  return *NextStep++;
}

/// Nothing after a malformed part can be reached, so the reading ends.
void PatternCompiler::fail(const char *Format, unsigned Operand) {
  add(PatternStep::Malformed, Operand).Text = Format;
  At = End;
}

uint8_t *PatternCompiler::newSet() {
  uint8_t *Flags = NextSet;
  NextSet = std::fill_n(Flags, ByteSet::Size, 0);
  return Flags;
}

//===--- Reading ----------------------------------------------------------===//

/// item: '(' | '()' | ')' | '$' | '%' escape | single repetition?
/// single: '.' | brackets | byte
void PatternCompiler::readItem() {
  char C = *At++;
  if (C == '(')
    readOpenCapture();
  else if (C == ')')
    readCloseCapture();
  else if (C == '$' && At == End)
    add(PatternStep::AtEnd).Set = ByteSet::none();
  else if (C == '%')
    readEscape();
  else if (C == '[')
    readBrackets(PatternStep::One);
  else
    readRepetition(C == '.' ? ByteSet::all() : ByteSet::only(C));
}

void PatternCompiler::readOpenCapture() {
  if (Result->NumCaptures == Pattern::MaxCaptures)
    return fail("too many captures");
  unsigned Capture = Result->NumCaptures++;
  bool IsPosition = *At == ')';
  At += IsPosition;
  (IsPosition ? Result->Positions : Result->Unfinished) |= 1U << Capture;
  add(PatternStep::Mark, 2 * Capture);
  ++Depth;
}

void PatternCompiler::readCloseCapture() {
  if (!Result->Unfinished)
    return fail("invalid pattern capture");
  unsigned Innermost = std::bit_width(Result->Unfinished) - 1;
  Result->Unfinished &= ~(1U << Innermost);
  add(PatternStep::Mark, 2 * Innermost + 1);
  ++Depth;
}

/// escape: digit | 'b' byte byte | 'f' brackets | byte repetition?
void PatternCompiler::readEscape() {
  if (At == End)
    return fail("malformed pattern (ends with '%%')");
  char C = *At++;
  if (isDigit(C))
    readBackReference(C - '0');
  else if (C == 'b')
    readBalanced();
  else if (C == 'f')
    readFrontier();
  else
    readRepetition(escapedSet(C));
}

void PatternCompiler::readBackReference(unsigned Number) {
  unsigned Capture = Number - 1;
  if (Capture >= Result->NumCaptures || (Result->Unfinished >> Capture & 1))
    fail(msg::BadCapture.text(), Number);
  else if (Result->Positions >> Capture & 1)
    add(PatternStep::One).Set = ByteSet::none();
  else
    add(PatternStep::BackReference, Capture);
}

void PatternCompiler::readBalanced() {
  if (End - At < 2)
    return fail(msg::BadBalance.text());
  PatternStep &Step = add(PatternStep::Balanced);
  Step.Text = At;
  Step.Set = ByteSet::only(*At);
  At += 2;
}

void PatternCompiler::readFrontier() {
  if (*At != '[')
    return fail("missing '[' after '%%f' in pattern");
  ++At;
  readBrackets(PatternStep::Frontier);
}

/// brackets: '[' '^'? member+ ']'
void PatternCompiler::readBrackets(PatternStep::KindType Kind) {
  const char *Members = At;
  At += *At == '^';
  // Even `]` is a member if it comes first.
  for (const char *Start = At; At == Start || *At != ']';) {
    size_t Width = *At == '%' ? 2 : 1;
    if (size_t(End - At) <= Width)
      return fail("malformed pattern (missing ']')");
    At += Width;
  }
  ByteSet Set = bracketSet(Members, At++);
  if (Kind == PatternStep::Frontier)
    add(Kind).Set = Set;
  else
    readRepetition(Set);
}

/// member: '%' byte | byte '-' byte | byte
ByteSet PatternCompiler::bracketSet(const char *Member, const char *Close) {
  bool IsComplement = *Member == '^';
  Member += IsComplement;
  if (IsComplement && Member + 1 == Close)
    return ByteSet::allBut(*Member);
  uint8_t *Flags = newSet();
  while (Member < Close) {
    if (*Member == '%') {
      escapedSet(Member[1]).addTo(Flags);
      Member += 2;
      continue;
    }
    size_t Width = Member[1] == '-' && Member + 2 < Close ? 3 : 1;
    for (unsigned C = uint8_t(*Member); C <= uint8_t(Member[Width - 1]); ++C)
      Flags[C] = 1;
    Member += Width;
  }
  if (IsComplement)
    for (size_t C = 0; C < ByteSet::Size; ++C)
      Flags[C] ^= 1;
  return ByteSet(Flags);
}

/// repetition: '*' | '+' | '-' | '?'
void PatternCompiler::readRepetition(ByteSet Set) {
  if (isRepetition(*At)) {
    char C = *At++;
    auto Kind = C == '-'   ? PatternStep::Shortest
                : C == '?' ? PatternStep::Optional
                           : PatternStep::Longest;
    add(Kind, C == '+').Set = Set;
    ++Depth;
  } else if (Set != ByteSet::only(At[-1])) {
    add(PatternStep::One).Set = Set;
  } else if (PatternStep *Last = NextStep - 1;
             NextStep != FirstStep && Last->Kind == PatternStep::Literal &&
             Last->Text + Last->Length == At - 1) {
    ++Last->Length;
  } else {
    PatternStep &Step = add(PatternStep::Literal);
    Step.Text = At - 1;
    Step.Length = 1;
    Step.Set = Set;
  }
}

//===--- Optimizing -------------------------------------------------------===//

ByteSet PatternCompiler::unite(ByteSet A, ByteSet B) {
  if (A == ByteSet::all() || B == ByteSet::none())
    return A;
  if (B == ByteSet::all())
    return B;
  uint8_t *Flags = newSet();
  A.addTo(Flags);
  B.addTo(Flags);
  return ByteSet(Flags);
}

void PatternCompiler::optimize() {
  ByteSet Follow = ByteSet::all();
  bool RestCannotFail = true;
  for (PatternStep *Step = NextStep - 1; Step-- != FirstStep;) {
    auto Kind = Step->Kind;
    if (Kind == PatternStep::Mark)
      continue;
    bool Repeats = Kind == PatternStep::Longest ||
                   Kind == PatternStep::Shortest ||
                   Kind == PatternStep::Optional;
    if (Repeats && (!Step->Set.intersects(Follow) ||
                    (RestCannotFail && Kind != PatternStep::Shortest)))
      Step->Kind = Kind == PatternStep::Optional ? PatternStep::TakeOptional
                                                 : PatternStep::TakeAll;
    Step->Follow = Follow;
    bool MayBeEmpty = Repeats && Step->Operand == 0;
    Follow = MayBeEmpty ? unite(Step->Set, Follow) : Step->Set;
    RestCannotFail &= MayBeEmpty;
  }
  Result->First = Follow;
}

//===--- The cache --------------------------------------------------------===//

namespace {

struct CacheEntry {
  const String *Source;
  const Pattern *Compiled;
  /// The locale's version, and whether the pattern may be anchored. Zero in an
  /// unused entry.
  unsigned Variant;
};

} // namespace

/// Each pair of entries has the more recently compiled first.
static CacheEntry Cache[256][2];

[[gnu::noinline]] static const Pattern &
compileInto(CacheEntry (&Pair)[2], const String *Source, unsigned Variant) {
  constexpr size_t MaxCachedLength = 4096;
  const Pattern *Compiled =
      PatternCompiler(textForC(Source)).compile(Variant & 1);
  if (Source->size() <= MaxCachedLength) {
    Pair[1] = Pair[0];
    Pair[0] = {Source, Compiled, Variant};
  }
  return *Compiled;
}

const Pattern &Pattern::get(String *Source, bool MayAnchor) {
  unsigned Variant = LocaleVersion << 1 | unsigned(MayAnchor);
  auto &Pair = Cache[Source->hash() % std::size(Cache)];
  for (const CacheEntry &Entry : Pair)
    if (Entry.Variant == Variant && Source->equals(Entry.Source))
      return *Entry.Compiled;
  return compileInto(Pair, Source, Variant);
}
