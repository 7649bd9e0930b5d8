// The compiler's way into the front end, which says more about a fault than
// `load` does. Programs do not link this file.

#include "Sema/Frontend.h"

namespace luac {

/// No program starts with these bytes, but the syntax error that they are about
/// to cause would not say what is wrong.
static void explainEncoding(const SourceBuffer &Source,
                            DiagnosticsEngine &Diags) {
  std::string_view Text = Source.text().substr(Source.start());
  SourceRange Start = {Source.start(), Source.start()};
  if (Text.starts_with("\033Lua") || Text.starts_with("\033LJ"))
    Diags.report(DiagID::LooksLikeBytecode, Start);
  else if (Text.starts_with("\xFF\xFE") || Text.starts_with("\xFE\xFF") ||
           Text.substr(0, 2).find('\0') != std::string_view::npos)
    Diags.report(DiagID::LooksLikeWideText, Start);
}

/// Whether Dialect reads on to a later line than that of Error.
static bool getsPast(const Diagnostic &Error, const SourceBuffer &Source,
                     const LangOptions &Dialect) {
  DiagnosticsEngine Diags;
  Chunk Tree;
  if (analyzeSource(Source, Dialect, Diags, Tree))
    return true;
  const Diagnostic &Other = *Diags.firstError();
  return Other.Reference.Line > Error.Reference.Line &&
         Source.lineColumn(Other.Range.Begin).Line >
             Source.lineColumn(Error.Range.Begin).Line;
}

/// Asks the other dialects themselves, so a new one needs no rule here.
static void suggestDialects(const SourceBuffer &Source,
                            const LangOptions &Options,
                            DiagnosticsEngine &Diags) {
  std::vector<std::string_view> Names;
  for (const LangStandard &Other : langStandards())
    if (Other.Options.Standard != Options.Standard &&
        getsPast(*Diags.firstError(), Source, Other.Options))
      Names.push_back(Other.Name);
  if (Names.empty())
    return;
  std::string Hint = "this is valid with ";
  for (size_t I = 0; I < Names.size(); ++I) {
    if (I != 0)
      Hint += I + 1 == Names.size() ? " or " : ", ";
    Hint.append("-std=").append(Names[I]);
  }
  Diags.hintAtFirstError(Hint);
}

std::unique_ptr<Chunk> analyzeSource(const SourceBuffer &Source,
                                     const LangOptions &Options,
                                     DiagnosticsEngine &Diags) {
  explainEncoding(Source, Diags);
  auto Tree = std::make_unique<Chunk>();
  if (analyzeSource(Source, Options, Diags, *Tree))
    return Tree;
  suggestDialects(Source, Options, Diags);
  return nullptr;
}

} // namespace luac
