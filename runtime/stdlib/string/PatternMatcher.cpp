// Runs a compiled pattern. Only the repetitions that may have to backtrack
// recurse. The zero after a string lets any step read the byte at its end.

#include "execution/Call.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "stdlib/string/Pattern.h"
#include "stdlib/string/Slice.h"

using namespace luac::rt;

/// A dialect that sets no limit may go on while the stack lasts.
[[gnu::cold]] static unsigned goBeyondLimit(unsigned Depth) {
  if (Dialect.PatternsHaveDepthLimit)
    raiseLibraryError("pattern too complex");
  checkStack();
  return Depth;
}

static unsigned deeper(unsigned Depth) {
  return Depth + 1 == Pattern::MaxDepth ? goBeyondLimit(Depth) : Depth + 1;
}

inline const char *Matcher::skipText(const char *At,
                                     std::string_view Text) const {
  if (size_t(SubjectEnd - At) < Text.size())
    return nullptr;
  for (char C : Text)
    if (*At++ != C)
      return nullptr;
  return At;
}

inline const char *Matcher::skipBalanced(const char *At, char Open,
                                         char Close) const {
  if (At == SubjectEnd || *At != Open)
    return nullptr;
  for (size_t Unclosed = 1; ++At != SubjectEnd;) {
    if (*At != Close)
      Unclosed += *At == Open;
    else if (--Unclosed == 0)
      return At + 1;
  }
  return nullptr;
}

inline const char *Matcher::runLongest(const PatternStep *Step,
                                       const char *Least, const char *Most,
                                       unsigned Depth) {
  for (const char *At = Most; At >= Least; --At)
    if (mayContinueAt(Step, At))
      if (const char *Found = run(Step + 1, At, Depth))
        return Found;
  return nullptr;
}

inline const char *Matcher::runShortest(const PatternStep *Step, const char *At,
                                        unsigned Depth) {
  for (;; ++At) {
    if (Step->Set == ByteSet::all())
      At = Step->Follow.findMember(At, SubjectEnd);
    if (mayContinueAt(Step, At))
      if (const char *Found = run(Step + 1, At, Depth))
        return Found;
    if (!isMemberAt(Step, At))
      return nullptr;
  }
}

/// Where the match of Step and those after it ends, or null.
const char *Matcher::run(const PatternStep *Step, const char *At,
                         unsigned Depth) {
  for (; At; ++Step) {
    switch (Step->Kind) {
    case PatternStep::Accept:
      return At;
    case PatternStep::Literal:
      At = skipText(At, {Step->Text, Step->Length});
      break;
    case PatternStep::One:
      if (!isMemberAt(Step, At++))
        return nullptr;
      break;
    case PatternStep::Longest:
      if (isMemberAt(Step, At))
        return runLongest(Step, At + Step->Operand,
                          Step->Set.skipMembers(At + 1, SubjectEnd),
                          deeper(Depth));
      if (Step->Operand)
        return nullptr;
      break;
    case PatternStep::Shortest:
      if (isMemberAt(Step, At))
        return runShortest(Step, At, deeper(Depth));
      break;
    case PatternStep::Optional:
      if (isMemberAt(Step, At) && mayContinueAt(Step, At + 1))
        if (const char *Found = run(Step + 1, At + 1, deeper(Depth)))
          return Found;
      break;
    case PatternStep::TakeAll:
      if (isMemberAt(Step, At))
        At = Step->Set.skipMembers(At + 1, SubjectEnd);
      else if (Step->Operand)
        return nullptr;
      break;
    case PatternStep::TakeOptional:
      At += isMemberAt(Step, At);
      break;
    case PatternStep::Mark:
      Marks[Step->Operand] = At;
      Depth = deeper(Depth);
      break;
    case PatternStep::BackReference:
      At = skipText(At, text(Step->Operand));
      break;
    case PatternStep::Balanced:
      At = skipBalanced(At, Step->Text[0], Step->Text[1]);
      break;
    case PatternStep::Frontier:
      if (!Step->Set.contains(*At) ||
          Step->Set.contains(At == Subject->data() ? 0 : At[-1]))
        return nullptr;
      break;
    case PatternStep::AtEnd:
      return At == SubjectEnd ? At : nullptr;
    case PatternStep::Malformed:
      raiseLibraryError(Step->Text, unsigned(Step->Operand));
    }
  }
  return nullptr;
}

bool Matcher::searchBySteps(const char *From, const char *PreviousEnd) {
  for (;; ++From) {
    if (!Sought.First.contains(*From) && From != SubjectEnd) {
      if (Sought.IsAnchored)
        return false;
      From = Sought.First.findMember(From + 1, SubjectEnd);
    }
    Begin = From;
    End = run(Sought.steps(), From, 0);
    if (End && End != PreviousEnd)
      return true;
    if (Sought.IsAnchored || From == SubjectEnd)
      return false;
  }
}

std::string_view Matcher::text(unsigned N) const {
  if (Sought.NumCaptures == 0)
    return {Begin, End};
  if (Sought.Unfinished >> N & 1)
    raiseLibraryError("unfinished capture");
  return {Marks[2 * N], Marks[2 * N + 1]};
}

Value Matcher::value(unsigned N) const {
  if (isPosition(N))
    return Value::integer(Marks[2 * N] - Subject->data() + 1);
  return substring(Subject, text(N));
}
