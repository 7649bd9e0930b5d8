#include "Basic/Diagnostic.h"

#include "Basic/Limits.h"

#include <array>
#include <cassert>
#include <utility>

namespace luac {

// Separate arrays, so that a program links only the wording that it uses.
static constexpr std::array Severities = {
#define DIAG(Name, Level, Text, ReferenceText) Severity::Level,
#include "Basic/DiagnosticKinds.def"
};

static constexpr std::array ReferenceTexts = {
#define DIAG(Name, Level, Text, ReferenceText) ReferenceText,
#include "Basic/DiagnosticKinds.def"
};

static constexpr std::array Texts = {
#define DIAG(Name, Level, Text, ReferenceText) Text,
#include "Basic/DiagnosticKinds.def"
};

static const std::string &argument(const Diagnostic &Diag, size_t Number) {
  assert(Number < Diag.Args.size() && "the report lacks an argument");
  return Diag.Args[Number];
}

static std::string expand(std::string_view Format, const Diagnostic &Diag) {
  std::string Result;
  for (size_t I = 0; I < Format.size(); ++I) {
    if (Format[I] != '%')
      Result += Format[I];
    else if (Format[++I] != 'n')
      Result += argument(Diag, Format[I] - '0');
    else if (!Diag.Reference.Near.empty())
      Result += " near " + Diag.Reference.Near;
  }
  return Result;
}

Severity Diagnostic::severity() const {
  return Severities[static_cast<size_t>(ID)];
}

bool Diagnostic::isAboutFile() const {
  return ID == DiagID::NotSourceText || ID == DiagID::SourceTooLarge;
}

std::string Diagnostic::message() const {
  std::string Text = expand(Texts[static_cast<size_t>(ID)], *this);
  return Hint.empty() ? Text : Text + "; " + Hint;
}

static std::string_view referenceText(DiagID ID, Wording Wanted) {
#define REWORD(Name, Whose, ReferenceText)                                     \
  if (ID == DiagID::Name && Wanted == Wording::Whose)                          \
    return ReferenceText;
#include "Basic/DiagnosticKinds.def"
  if (baseOf(Wanted) != Wanted)
    return referenceText(ID, baseOf(Wanted));
  return ReferenceTexts[static_cast<size_t>(ID)];
}

std::string Diagnostic::referenceMessage(std::string_view ChunkName) const {
  std::string Text = expand(referenceText(ID, Reference.Messages), *this);
  // The reference interpreter raises this error from `load` itself rather than
  // from its parser, so it has no position.
  if (Text == "C stack overflow")
    return Text;
  return std::string(ChunkName) + ':' + std::to_string(Reference.Line) + ": " +
         Text;
}

void DiagnosticsEngine::report(DiagID ID, SourceRange Range, DiagArgs Args,
                               ReferencePosition Reference) {
  if (Severities[static_cast<size_t>(ID)] != Severity::Note)
    DropsNotes = HasFatalError;
  if (!DropsNotes)
    add({ID, Range, {Args.begin(), Args.end()}, std::move(Reference), {}});
}

void DiagnosticsEngine::add(Diagnostic Diag) {
  if (ErrorCount > limits::MaxErrors)
    return;
  if (Diag.severity() >= Severity::Error && ++ErrorCount > limits::MaxErrors) {
    Diag.ID = DiagID::TooManyErrors;
    Diag.Hint.clear();
  }
  HasFatalError |= Diag.severity() == Severity::Fatal;
  Diagnostics.push_back(std::move(Diag));
}

const Diagnostic *DiagnosticsEngine::firstError() const {
  for (const Diagnostic &Diag : Diagnostics)
    if (Diag.severity() >= Severity::Error)
      return &Diag;
  return nullptr;
}

} // namespace luac
