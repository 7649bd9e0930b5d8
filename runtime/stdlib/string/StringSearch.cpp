// string.find, match, gmatch and gsub.

#include "Basic/CharInfo.h"
#include "execution/Messages.h"
#include "objects/StringBuilder.h"
#include "operators/Operators.h"
#include "stdlib/Arguments.h"
#include "stdlib/os/System.h"
#include "stdlib/string/PatternCache.h"
#include "stdlib/string/Slice.h"

using namespace luac;
using namespace luac::rt;

static void pushValues(ResultList &List, const Matcher &Match) {
  for (unsigned N = 0, Count = Match.numValues(); N < Count; ++N)
    List.push(Match.value(N));
}

static Results valuesOf(const Matcher &Match) {
  if (Match.numValues() == 1)
    return Match.value(0);
  ResultList List;
  pushValues(List, Match);
  return List.finish();
}

//===--- find and match ---------------------------------------------------===//

/// memchr starts sooner than memmem, which takes over if the first byte proves
/// to be common.
static const char *findText(const char *At, const char *End,
                            std::string_view Text) {
  constexpr unsigned MaxFalseStarts = 8;
  if (Text.empty())
    return At;
  for (unsigned Try = 0; Try < MaxFalseStarts; ++Try, ++At) {
    At = static_cast<const char *>(std::memchr(At, Text[0], End - At));
    if (!At || size_t(End - At) < Text.size())
      return nullptr;
    if (Text.size() == 1 ||
        (At[1] == Text[1] && std::string_view(At, Text.size()) == Text))
      return At;
  }
  return findBytes({At, End}, Text);
}

/// Where the third argument says to start; null if that is past the end.
static const char *checkStart(Args A, const String *Subject) {
  uint64_t Offset = startOffset(optionalInteger(A, 3, 1), Subject->size());
  if (Offset <= Subject->size())
    return Subject->data() + Offset;
  return !Dialect.FindClampsPosition ? nullptr
                                     : Subject->data() + Subject->size();
}

/// The pattern to run from From, or null if it is plain to see that there is no
/// match.
static const Pattern *prepare(String *Source, String *Subject, const char *From,
                              PatternUse Use) {
  constexpr size_t LongPattern = 64;
  if (const Pattern *Kept = Patterns.findOrAdmit(Source, Use))
    return Kept;
  std::string_view Text = textForC(Source),
                   Rest(From, Subject->data() + Subject->size());
  if (Text.starts_with('^') &&
      !Rest.starts_with(Pattern::plainPrefix(Text.substr(1))))
    return nullptr;
  if (Text.size() > LongPattern &&
      !Matcher(Pattern::draftHead(Text), Subject).search(From))
    return nullptr;
  return &Pattern::draft(Text, Rest.size());
}

static Results positionsOf(const String *Subject, const char *Begin,
                           const char *End) {
  luac_transfer[1] = Value::integer(End - Subject->data());
  return {Value::integer(Begin - Subject->data() + 1), 2};
}

[[gnu::noinline]] static Results
findOneByte(const Pattern &Sought, const String *Subject, const char *From) {
  const char *Found = Sought.findByte(From, Subject->data() + Subject->size());
  return Found ? positionsOf(Subject, Found, Found + 1) : Value();
}

[[gnu::noinline]] static Results
findPlain(const String *Subject, const char *From, const String *Text) {
  const char *Found =
      findText(From, Subject->data() + Subject->size(), Text->view());
  return Found ? positionsOf(Subject, Found, Found + Text->size()) : Value();
}

/// What `find` or `match` returns.
template <PatternUse Use>
[[gnu::noinline]] static Results runPattern(const Pattern &Sought,
                                            String *Subject, const char *From) {
  Matcher Match(Sought, Subject);
  if (!Match.search(From))
    return Value();
  if (Use == PatternUse::Match)
    return valuesOf(Match);
  if (!Sought.NumCaptures)
    return positionsOf(Subject, Match.begin(), Match.end());
  ResultList List;
  List.push(Value::integer(Match.begin() - Subject->data() + 1));
  List.push(Value::integer(Match.end() - Subject->data()));
  pushValues(List, Match);
  return List.finish();
}

template <PatternUse Use> static Results search(Args A) {
  String *Subject = checkString(A, 1), *Source = checkString(A, 2);
  const char *From = checkStart(A, Subject);
  if (!From)
    return Value();
  if (Use == PatternUse::Find &&
      (A[4].isTruthy() || !Pattern::hasSpecials(textForC(Source))))
    return findPlain(Subject, From, Source);
  const Pattern *Sought = prepare(Source, Subject, From, Use);
  return Sought ? runPattern<Use>(*Sought, Subject, From) : Value();
}

/// The usual call has a cached pattern that cannot raise an error, and so needs
/// no frame. A lexer's is often over after a look at one byte.
template <PatternUse Use>
LUAC_CALL static Results searchCode(Closure *Self, uint64_t Header, uint64_t A0,
                                    uint64_t A1, uint64_t A2, uint64_t A3) {
  constexpr uint64_t TwoStrings = 0x101 * uint64_t(Tag::String);
  Value Start = {argumentTag(Header, 2), A2};
  if (static_cast<uint16_t>(Header) == TwoStrings &&
      (Start.isInteger() || Start.isNil()) && isPlainCall(Header)) [[likely]] {
    String *Subject = Value(Tag::String, A0).asString(),
           *Source = Value(Tag::String, A1).asString();
    uint64_t Offset = Start.isNil() ? 0 : A2 - 1;
    if (Offset < Subject->size()) [[likely]] {
      const char *From = Subject->data() + Offset;
      if (Use == PatternUse::Find && argumentTag(Header, 3) > Tag::False)
        return findPlain(Subject, From, Source);
      const Pattern *Sought = Patterns.findIdentical(Source, Use);
      if (Sought && Sought->IsSafe) [[likely]] {
        bool MayBeginHere = Sought->First.contains(*From);
        if (!MayBeginHere && Sought->IsAnchored)
          return Value();
        if (Use == PatternUse::Find && Sought->IsOneByte)
          return MayBeginHere ? positionsOf(Subject, From, From + 1)
                              : findOneByte(*Sought, Subject, From);
        return runPattern<Use>(*Sought, Subject, From);
      }
    }
  }
  [[clang::musttail]] return nativeCode<search<Use>>(Self, Header, A0, A1, A2,
                                                     A3);
}

extern "C" const Builtin luac_builtin_string_find = {
    searchCode<PatternUse::Find>, nullptr};
extern "C" const Builtin luac_builtin_string_match = {
    searchCode<PatternUse::Match>, nullptr};

//===--- gmatch -----------------------------------------------------------===//

namespace {
enum MatchUpvalue { TheSubject, ThePattern, NextOffset, HasMatched };
} // namespace

static Results nextMatch(Args) {
  Cell *State = nativeUpvalues();
  String *Subject = State[TheSubject].get().asString();
  if (State[NextOffset].Bits > Subject->size())
    return {};
  const char *From = Subject->data() + State[NextOffset].Bits;
  Matcher Match(*State[ThePattern].get().asPointer<Pattern>(), Subject);
  if (!Match.search(From, State[HasMatched].isNil() ? nullptr : From))
    return {};
  State[NextOffset].Bits = Match.end() - Subject->data();
  if (Dialect.SkipsEmptyMatches)
    State[HasMatched].Type = Tag::True;
  else
    State[NextOffset].Bits += Match.begin() == Match.end();
  return valuesOf(Match);
}

LUAC_BUILTIN(string_gmatch) {
  String *Subject = checkString(A, 1), *Source = checkString(A, 2);
  uint64_t Offset = 0;
  if (Dialect.GMatchTakesPosition)
    Offset = startOffset(optionalInteger(A, 3, 1), Subject->size());
  const Pattern &Sought = Patterns.get(Source, PatternUse::Iterate);
  return Value(createNativeClosure<nextMatch>(
      {Subject, Value::anchor(&Sought), Value(Tag::Integer, Offset), Value()}));
}

//===--- gsub -------------------------------------------------------------===//

static void appendEscape(StringBuilder &Out, const Matcher &Match, char C) {
  if (C == '%' || (!Dialect.GSubChecksEscapes && !isDigit(C)))
    return Out.append(C);
  if (C == '0')
    return Out.append({Match.begin(), Match.end()});
  if (!isDigit(C))
    raiseLibraryError("invalid use of '%%' in replacement string");
  unsigned N = C - '1';
  if (N >= Match.numValues())
    raiseLibraryError(msg::BadCapture.text(), N + 1);
  if (Match.isPosition(N))
    Out.appendValue(Match.value(N));
  else
    Out.append(Match.text(N));
}

static void appendTemplate(StringBuilder &Out, const Matcher &Match,
                           const String *Template) {
  const char *At = Template->data(), *End = At + Template->size();
  for (; At < End; ++At) {
    if (*At == '%')
      appendEscape(Out, Match, *++At);
    else
      Out.append(*At);
  }
}

/// What a table or function makes of the match. False keeps it as it is.
static Value askReplacer(Value Replacer, const Matcher &Match) {
  Value Answer;
  if (Replacer.isTable()) {
    Answer = index(Replacer, Match.value(0));
  } else {
    Results Values = valuesOf(Match);
    Answer = invoke(Replacer, Values.size(), Values[0], Values[1], Values[2],
                    Values[3])
                 .first();
  }
  if (Answer.isTruthy() && !Answer.isString() && !Answer.isNumber())
    raiseLibraryError("invalid replacement value (a %s)",
                      typeName(Answer.tag()));
  return Answer;
}

static Value checkReplacer(Args A) {
  if (A[3].isTable() || A[3].isFunction())
    return A[3];
  if (!A[3].isString() && !A[3].isNumber())
    raiseArgumentChoiceError(A, 3, "string/function/table");
  return checkString(A, 3);
}

LUAC_BUILTIN(string_gsub) {
  String *Subject = checkString(A, 1), *Source = checkString(A, 2);
  int64_t Limit = optionalCount(A, 4, INT64_MAX), Count = 0;
  Value Replacer = checkReplacer(A);
  bool IsTemplate = Replacer.isString() &&
                    Replacer.asString()->view().find('%') != std::string::npos;
  // A function or a table may run code that makes a draft of its own.
  const Pattern &Sought = Replacer.isString()
                              ? Patterns.getOrDraft(Source, Subject->size())
                              : Patterns.get(Source, PatternUse::Match);
  if (Sought.IsAnchored)
    Limit = std::min<int64_t>(Limit, 1);

  Matcher Match(Sought, Subject);
  StringBuilder Out;
  const char *At = Subject->data(), *Copied = At;
  const char *Previous = nullptr, *End = At + Subject->size();
  for (; Count < Limit && At <= End && Match.search(At, Previous); ++Count) {
    At = Match.end();
    if (Dialect.SkipsEmptyMatches)
      Previous = At;
    else
      At += At == Match.begin();
    Value New = Replacer.isString() ? Replacer : askReplacer(Replacer, Match);
    if (!New.isTruthy())
      continue;
    Out.append({Copied, Match.begin()});
    Copied = Match.end();
    if (IsTemplate)
      appendTemplate(Out, Match, New.asString());
    else
      Out.appendValue(New);
  }
  keepAlive(Source);
  if (Copied == Subject->data() && Out.size() == 0)
    return Results::of({Subject, Value::integer(Count)});
  std::string_view Head = Out.view();
  std::string_view Tail(Copied, End);
  String *Result = buildString(Head.size() + Tail.size(), [&](char *Text) {
    copyText(copyText(Text, Head), Tail);
  });
  return Results::of({Result, Value::integer(Count)});
}
