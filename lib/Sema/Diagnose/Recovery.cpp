// Finds the errors after the first. The parser stops at a syntax error, so this
// edits a copy of the text at that place and parses it again. Of the edits that
// it tries, it keeps the one with which the parser gets furthest. If none gets
// it past the line, whatever came next would be noise, and the search ends.
//
// Hints are found in the same way. `~=` is suggested for `!=`, or another
// dialect for `+=`, because the parser has accepted it.

#include "Basic/CharInfo.h"
#include "Basic/Limits.h"
#include "Sema/Diagnose/Diagnose.h"
#include "Sema/Diagnose/Repairs.h"

#include <algorithm>
#include <optional>

namespace luac {
namespace {

/// What parsing one version of the text gave.
struct Attempt {
  static constexpr SourceLocation Finished = UINT32_MAX;

  std::optional<Repair> Fix;
  DiagnosticsEngine Diags;
  /// The token at which it stopped, as a place in the text before Fix.
  SourceLocation Stop = Finished;
  /// The error that stopped it does not depend on the text before it.
  bool MetOtherFault = false;
};

class Recovery {
public:
  Recovery(const SourceBuffer &Source, const LangOptions &Options,
           DiagnosticsEngine &Out)
      : Options(Options), Out(Out), Draft(Source) {}

  void run();

private:
  /// A syntax error and its notes.
  using Report = std::vector<Diagnostic>;

  Attempt parse(std::optional<Repair> Fix, const LangOptions &Dialect);
  bool leavesLine(const Attempt &Tried, SourceLocation From) const;
  void emit(Diagnostic Diag);
  Report emitLesserErrors(const DiagnosticsEngine &Diags);

  bool isSuspect(const Report &Error) const;
  std::optional<Attempt> trySlips(Report &Error);
  std::optional<Attempt> tryOpenBlocks(Report &Error);
  std::optional<Attempt> tryBlindly(const Diagnostic &Error);
  bool suggestDialects(Diagnostic &Error);
  std::optional<Attempt> recover(Report &Error);

  const LangOptions &Options;
  DiagnosticsEngine &Out;
  /// The text with the repairs so far.
  SourceBuffer Draft;
  std::vector<Repair> Applied;
  size_t BytesParsed = 0;
  bool MayBeUnbalanced = false;
  /// The token of the latest syntax error, before its repair.
  SourceLocation LastStop = 0;
};

} // namespace

static SourceBuffer apply(const Repair &Fix, const SourceBuffer &Source) {
  std::string Text(Source.text());
  Text.replace(Fix.Replaced.Begin, Fix.Replaced.End - Fix.Replaced.Begin,
               Fix.Text);
  SourceBuffer Result("", std::move(Text));
  if (Source.start() != 0)
    Result.skipFilePrefix();
  return Result;
}

/// Maps a location in the repaired text to the same place before Fix.
static SourceLocation undo(const Repair &Fix, SourceLocation Loc) {
  auto End = static_cast<SourceLocation>(Fix.Replaced.Begin + Fix.Text.size());
  return Loc < End ? std::min(Loc, Fix.Replaced.End)
                   : Loc - End + Fix.Replaced.End;
}

static bool isFatal(const Diagnostic &Diag) {
  return Diag.severity() == Severity::Fatal;
}

static bool expectsEnd(const Diagnostic &Error) {
  return expectedToken(Error) == "end";
}

static bool isWrongAnywhere(const Diagnostic &Error, std::string_view Text) {
  return (Error.ID >= DiagID::UnfinishedString &&
          Error.ID < DiagID::ExpectedToken) ||
         std::ranges::any_of(findSlips(Text, Error), [&](const Slip &Guess) {
           return !Guess.IsDoubtful &&
                  Guess.Range.End > Error.Reference.Token.Begin;
         });
}

static bool exceedsLimit(const Diagnostic &Error) {
  return Error.ID == DiagID::NestingTooDeep ||
         Error.ID == DiagID::ExpressionTooLong ||
         Error.ID == DiagID::TooManyErrors || Error.isAboutFile();
}

/// Whether an error is real even if a repair has misplaced the end of a block.
static bool isLocal(const Diagnostic &Error) {
  return Error.ID == DiagID::AssignToConst ||
         Error.ID == DiagID::MultipleClose ||
         Error.ID == DiagID::UnknownAttribute;
}

Attempt Recovery::parse(std::optional<Repair> Fix, const LangOptions &Dialect) {
  Attempt Result{std::move(Fix), {}};
  if (BytesParsed > limits::MaxRecoveryBytes) {
    Result.Stop = 0;
    return Result;
  }
  Chunk Tree;
  SourceBuffer Edited = apply(Result.Fix.value_or(Repair()), Draft);
  analyzeSource(Edited, Dialect, Result.Diags, Tree);
  std::span<const Diagnostic> All = Result.Diags.diagnostics();
  if (auto Fatal = std::ranges::find_if(All, isFatal); Fatal != All.end()) {
    Result.MetOtherFault = isWrongAnywhere(*Fatal, Edited.text());
    Result.Stop = Fatal->Reference.Token.Begin;
    if (Result.Fix)
      Result.Stop = undo(*Result.Fix, Result.Stop);
  }
  BytesParsed += Draft.text().size();
  return Result;
}

bool Recovery::leavesLine(const Attempt &Tried, SourceLocation From) const {
  return Tried.Stop == Attempt::Finished ||
         Tried.Stop > Draft.text().find_first_of("\r\n", From);
}

void Recovery::emit(Diagnostic Diag) {
  for (auto Fix = Applied.rbegin(); Fix != Applied.rend(); ++Fix)
    Diag.Range = {undo(*Fix, Diag.Range.Begin), undo(*Fix, Diag.Range.End)};
  Out.add(std::move(Diag));
}

/// Emits the new ones among the errors that did not stop the parser, and
/// returns the one that did.
Recovery::Report Recovery::emitLesserErrors(const DiagnosticsEngine &Diags) {
  std::span<const Diagnostic> All = Diags.diagnostics();
  auto Fatal = std::ranges::find_if(All, isFatal);
  bool IsNew = false;
  for (const Diagnostic &Diag : std::span(All.begin(), Fatal)) {
    if (Diag.severity() != Severity::Note)
      IsNew = Applied.empty() ||
              (isLocal(Diag) &&
               undo(Applied.back(), Diag.Reference.Token.Begin) > LastStop);
    if (!IsNew)
      continue;
    Diagnostic Hinted = Diag;
    if (Diag.ID == DiagID::DuplicateLabel)
      suggestDialects(Hinted);
    emit(std::move(Hinted));
  }
  return {Fatal, All.end()};
}

/// Whether Error may be the fault of an earlier repair.
bool Recovery::isSuspect(const Report &Error) const {
  if (expectsEnd(Error.front()) || Error.front().ID == DiagID::ExpectedEof)
    return MayBeUnbalanced;
  // A list may well lack several commas.
  if (Applied.empty() || Applied.back().Text == " , ")
    return false;
  return Error.back().ID == DiagID::NoteToMatch &&
         undo(Applied.back(), Error.back().Range.Begin) <=
             std::max(LastStop, Applied.back().Replaced.End);
}

/// A known typo is accepted as the cause if, once it is corrected, the parser
/// gets past the next token as well.
std::optional<Attempt> Recovery::trySlips(Report &Error) {
  std::string_view Text = Draft.text();
  for (Slip &Guess : findSlips(Text, Error.front())) {
    size_t Next = std::max(Guess.Range.End, Error.front().Reference.Token.End);
    while (Next < Text.size() && isSpace(Text[Next]))
      ++Next;
    Attempt Tried = parse(std::move(Guess.Fix), Options);
    if (Tried.Stop <=
            (Tried.MetOtherFault || !isPrintable(Text[Guess.Range.Begin])
                 ? Guess.Range.Begin
                 : Next) ||
        (Guess.IsDoubtful &&
         (expectsEnd(Error.front()) || !leavesLine(Tried, Guess.Range.Begin))))
      continue;
    Error.resize(1);
    Error.front().Range = Guess.Range;
    Error.front().Hint = std::move(Guess.Hint);
    return Tried;
  }
  return std::nullopt;
}

std::optional<Attempt> Recovery::tryOpenBlocks(Report &Error) {
  SourceLocation Stop = Error.front().Reference.Token.Begin;
  for (const OpenBlock &Block : findOpenBlocks(Draft, Options, Stop)) {
    SourceLocation Place = Block.Outside.Begin;
    Attempt Tried = parse(Repair{{Place, Place}, " end "}, Options);
    // Another `end` may be missing too, and be missed at the same place.
    if (expectsEnd(Error.front()) && Place != Stop ? Tried.Stop < Stop
                                                   : !leavesLine(Tried, Stop))
      continue;
    auto Note = [&](DiagID ID, SourceRange Range) {
      Error.push_back({ID, Range, {std::string(Block.Keyword)}, {}, {}});
    };
    Error.resize(1);
    Note(DiagID::NoteLeftOpen, Block.OpeningToken);
    if (Block.ElseIf.End != 0)
      Note(DiagID::NoteElseIf, Block.ElseIf);
    else
      Note(DiagID::NoteEndBelongsHere, Block.Outside);
    return Tried;
  }
  return std::nullopt;
}

std::optional<Attempt> Recovery::tryBlindly(const Diagnostic &Error) {
  if (Error.Reference.Token.End == Draft.text().size())
    return std::nullopt;
  Attempt Best{{}, {}, 0};
  for (Repair &Fix : blindRepairs(Draft.text(), Error)) {
    bool AddsKeyword = Fix.Replaced.Begin == Fix.Replaced.End &&
                       (Fix.Text == " then " || Fix.Text == " do ");
    Attempt Tried = parse(std::move(Fix), Options);
    if (AddsKeyword && Tried.MetOtherFault &&
        Tried.Stop > Error.Reference.Token.Begin)
      return Tried;
    if (Tried.Stop > Best.Stop)
      Best = std::move(Tried);
    if (Best.Stop == Attempt::Finished)
      break;
  }
  if (!leavesLine(Best, Error.Reference.Token.End) ||
      BytesParsed > limits::MaxRecoveryBytes)
    return std::nullopt;
  MayBeUnbalanced |= mayUnbalance(*Best.Fix, Draft.text(), Error);
  return Best;
}

/// Returns whether one of the dialects takes all of the text.
bool Recovery::suggestDialects(Diagnostic &Error) {
  std::vector<std::string_view> Names;
  bool TakesAll = false;
  for (const LangStandard &Other : langStandards()) {
    if (Other.Options.Standard == Options.Standard)
      continue;
    Attempt Tried = parse(std::nullopt, Other.Options);
    std::span<const Diagnostic> All = Tried.Diags.diagnostics();
    bool FailsHereToo = std::ranges::any_of(All, [&](const Diagnostic &Diag) {
      return Diag.Range.Begin == Error.Range.Begin;
    });
    if (FailsHereToo || !leavesLine(Tried, Error.Reference.Token.Begin))
      continue;
    Names.push_back(Other.Name);
    TakesAll |= All.empty();
  }
  for (size_t I = 0; I < Names.size(); ++I) {
    if (I == 0)
      Error.Hint +=
          Error.Hint.empty() ? "this is valid with " : "; it is valid with ";
    else
      Error.Hint += I + 1 == Names.size() ? " or " : ", ";
    Error.Hint.append("-std=").append(Names[I]);
  }
  return TakesAll;
}

/// Adds hints to Error, and returns a parse that gets past it.
std::optional<Attempt> Recovery::recover(Report &Error) {
  if (exceedsLimit(Error.front()))
    return std::nullopt;
  if (std::optional<Attempt> Next = trySlips(Error)) {
    // Where `!` is a letter, `x = a != b` is two assignments, by mere chance.
    if (Draft.text()[Error.front().Range.Begin] != '!')
      suggestDialects(Error.front());
    return Next;
  }
  if (suggestDialects(Error.front()))
    return std::nullopt;
  if (std::optional<Attempt> Next = tryOpenBlocks(Error))
    return Next;
  if (Error.front().ID == DiagID::ExpectedEof && Error.size() == 1)
    Error.front().Hint = "no block is open here";
  return tryBlindly(Error.front());
}

void Recovery::run() {
  std::optional<Attempt> Latest = parse(std::nullopt, Options);
  while (Out.errorCount() <= limits::MaxErrors) {
    Report Error = emitLesserErrors(Latest->Diags);
    if (Error.empty() || isSuspect(Error))
      return;
    LastStop = Error.front().Reference.Token.Begin;
    Latest = recover(Error);
    for (Diagnostic &Diag : Error)
      emit(std::move(Diag));
    if (!Latest)
      return;
    Draft = apply(*Latest->Fix, Draft);
    Applied.push_back(std::move(*Latest->Fix));
  }
}

void reportErrors(const SourceBuffer &Source, const LangOptions &Options,
                  DiagnosticsEngine &Diags) {
  Recovery(Source, Options, Diags).run();
}

} // namespace luac
