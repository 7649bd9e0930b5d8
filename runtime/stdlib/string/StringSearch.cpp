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

/// The pattern to run from From, if Source is not in the cache. Null if it is
/// plain to see that there is no match.
static const Pattern *prepareUncached(String *Source, String *Subject,
                                      const char *From, PatternUse Use) {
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

LUAC_BUILTIN(string_find) {
  String *Subject = checkString(A, 1), *Source = checkString(A, 2);
  const char *From = checkStart(A, Subject);
  if (!From)
    return Value();
  const Pattern *Sought =
      A[4].isTruthy() ? nullptr
                      : Patterns.findIdentical(Source, PatternUse::Find);
  if (!Sought) {
    if (A[4].isTruthy() || !Pattern::hasSpecials(textForC(Source))) {
      const char *Found =
          findText(From, Subject->data() + Subject->size(), Source->view());
      return Found ? positionsOf(Subject, Found, Found + Source->size())
                   : Value();
    }
    Sought = prepareUncached(Source, Subject, From, PatternUse::Find);
    if (!Sought)
      return Value();
  }
  Matcher Match(*Sought, Subject);
  if (!Match.search(From))
    return Value();
  if (!Sought->NumCaptures)
    return positionsOf(Subject, Match.begin(), Match.end());
  ResultList List;
  List.push(Value::integer(Match.begin() - Subject->data() + 1));
  List.push(Value::integer(Match.end() - Subject->data()));
  pushValues(List, Match);
  return List.finish();
}

LUAC_BUILTIN(string_match) {
  String *Subject = checkString(A, 1), *Source = checkString(A, 2);
  const char *From = checkStart(A, Subject);
  if (!From)
    return Value();
  const Pattern *Sought = Patterns.findIdentical(Source, PatternUse::Match);
  if (!Sought)
    Sought = prepareUncached(Source, Subject, From, PatternUse::Match);
  if (!Sought)
    return Value();
  Matcher Match(*Sought, Subject);
  return Match.search(From) ? valuesOf(Match) : Value();
}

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
