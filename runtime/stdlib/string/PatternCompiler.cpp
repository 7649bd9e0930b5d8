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
#include <cstdlib>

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
  static constexpr auto Indices = [] {
    std::array<uint8_t, ByteSet::Size> Result;
    Result.fill(Names.size());
    for (size_t I = 0; I < Names.size(); ++I)
      Result[Names[I]] = Result[Names[I] - 'a' + 'A'] = static_cast<uint8_t>(I);
    return Result;
  }();

  size_t Index = Indices[uint8_t(Letter)];
  if (Index == Names.size() ||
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

/// How much a pattern may need, apart from its text.
struct Room {
  size_t NumSteps, NumSets;

  constexpr uint64_t bytes() const {
    return sizeof(Pattern) + uint64_t(NumSteps) * sizeof(PatternStep) +
           uint64_t(NumSets) * ByteSet::Size;
  }
};

class PatternCompiler {
public:
  /// The result points into Source, which a zero must follow.
  PatternCompiler(std::string_view Source, void *Storage, Room Available);
  Pattern &compile(bool MayAnchor, bool Optimizes,
                   ptrdiff_t MaxSteps = PTRDIFF_MAX);

private:
  PatternStep &add(PatternStep::KindType Kind, unsigned Operand = 0);
  void fail(const char *Format, unsigned Operand = 0);
  uint8_t *newSet();

  void readItem();
  void readText();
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
  const char *At, *End;
  /// The most that a match can add to its depth.
  size_t Depth = 0;
};

} // namespace

static Room roomFor(std::string_view Source) {
  size_t Brackets = std::count(Source.begin(), Source.end(), '[');
  size_t Unions = std::count_if(Source.begin(), Source.end(), isRepetition);
  size_t NumSets = Brackets + std::min<size_t>(Unions, Pattern::MaxDepth);
  // Letters and digits take a step for each run, and other bytes one each.
  size_t NumSteps = 2;
  for (char C : Source)
    NumSteps += isNameStart(C) || isDigit(C) ? 0 : 2;
  return {std::min(NumSteps, Source.size() + 1), NumSets};
}

PatternCompiler::PatternCompiler(std::string_view Source, void *Storage,
                                 Room Available)
    : Result(new (Storage)
                 Pattern{ByteSet::all(), 0, 0, 0, false, false, true, 0}),
      FirstStep(reinterpret_cast<PatternStep *>(Result + 1)),
      NextStep(FirstStep),
      NextSet(reinterpret_cast<uint8_t *>(FirstStep + Available.NumSteps)),
      At(Source.data()), End(At + Source.size()) {}

Pattern &PatternCompiler::compile(bool MayAnchor, bool Optimizes,
                                  ptrdiff_t MaxSteps) {
  Result->IsAnchored = MayAnchor && *At == '^';
  At += Result->IsAnchored;
  while (At != End && NextStep - FirstStep < MaxSteps)
    readItem();
  bool BeginsWithByte =
      NextStep != FirstStep && (FirstStep->Kind == PatternStep::One ||
                                FirstStep->Kind == PatternStep::Literal);
  if (BeginsWithByte)
    Result->First = FirstStep->Set;
  Result->IsOneByte =
      BeginsWithByte && NextStep == FirstStep + 1 && FirstStep->Length <= 1;
  Result->IsSafe &= !Result->Unfinished && Depth < Pattern::MaxDepth;
  add(PatternStep::Accept);
  // Shortcuts would change whether a match turns out too complex.
  if (Optimizes && Depth < Pattern::MaxDepth)
    optimize();
  return *Result;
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
  Result->IsSafe = false;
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
  else if (C == '.')
    readRepetition(ByteSet::all());
  else
    readText();
}

/// Reads the byte just passed, and the run of plain bytes that it begins.
void PatternCompiler::readText() {
  readRepetition(ByteSet::only(At[-1]));
  PatternStep &Last = NextStep[-1];
  if (Last.Kind != PatternStep::Literal)
    return;
  size_t Length = Pattern::plainPrefix({At, End}).size();
  Last.Length += Length;
  At += Length;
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

//===--- Entry points -----------------------------------------------------===//

static constexpr auto IsSpecial = [] {
  std::array<bool, ByteSet::Size> Flags = {};
  for (char C : std::string_view("^$*+?.([%-"))
    Flags[C] = true;
  return Flags;
}();

bool Pattern::hasSpecials(std::string_view Source) {
  return std::ranges::any_of(Source, [](uint8_t C) { return IsSpecial[C]; });
}

std::string_view Pattern::plainPrefix(std::string_view Source) {
  size_t Length = 0;
  while (Length < Source.size() && !IsSpecial[uint8_t(Source[Length])] &&
         Source[Length] != ')')
    ++Length;
  if (Length && Length < Source.size() && isRepetition(Source[Length]))
    --Length;
  return Source.substr(0, Length);
}

const Pattern &Pattern::compile(std::string_view Source, bool MayAnchor) {
  Room Needed = roomFor(Source);
  size_t Bytes =
      std::min<uint64_t>(Needed.bytes() + Source.size() + 1, MaxStringLength);
  auto *Storage = static_cast<char *>(allocateBytes(Bytes));
  char *Copy = Storage + Needed.bytes();
  *std::copy(Source.begin(), Source.end(), Copy) = '\0';
  Pattern &Result = PatternCompiler({Copy, Source.size()}, Storage, Needed)
                        .compile(MayAnchor, /*Optimizes=*/true);
  Result.Bytes = Bytes;
  return Result;
}

/// A byte of a pattern makes at most one step, and at most one set.
static constexpr size_t MaxDraftLength = 255;
static constexpr Room DraftRoom = {MaxDraftLength + 1, MaxDraftLength};

/// Not in static data, which the collector would scan.
static void *draftStorage() {
  static void *Storage;
  if (!Storage && !(Storage = std::malloc(DraftRoom.bytes())))
    raiseOutOfMemory();
  return Storage;
}

const Pattern &Pattern::draft(std::string_view Source, size_t SubjectSize) {
  // Optimizing takes about as long as a search through this many bytes.
  constexpr size_t LongSubject = 128;
  if (Source.size() > MaxDraftLength)
    return compile(Source, /*MayAnchor=*/true);
  return PatternCompiler(Source, draftStorage(), DraftRoom)
      .compile(/*MayAnchor=*/true, SubjectSize >= LongSubject);
}

const Pattern &Pattern::draftHead(std::string_view Source) {
  constexpr ptrdiff_t HeadSteps = 8;
  return PatternCompiler(Source, draftStorage(), DraftRoom)
      .compile(/*MayAnchor=*/true, /*Optimizes=*/false, HeadSteps);
}
