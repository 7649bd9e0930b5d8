#include "Support/Console.h"

#include "llvm/Support/Process.h"
#include "llvm/Support/WithColor.h"

using namespace llvm;

namespace luac {

static constexpr std::chrono::seconds ProgressDelay{1};
static constexpr StringLiteral WipeLine = "\r\x1b[K";

Error failure(const Twine &Message) {
  return createStringError(inconvertibleErrorCode(), Message);
}

Error reportedFailure() { return failure(""); }

static bool isCapableTerminal() {
  return sys::Process::StandardErrIsDisplayed() &&
         sys::Process::GetEnv("TERM").value_or("dumb") != "dumb";
}

Console::Console(std::optional<bool> Color, bool Verbose,
                 WarningPolicy Warnings)
    : UseColor(Color.value_or(
          isCapableTerminal() &&
          sys::Process::GetEnv("NO_COLOR").value_or("").empty())),
      Verbose(Verbose), Warnings(Warnings) {}

static void printLine(bool UseColor, HighlightColor Color, StringRef Kind,
                      const Twine &Message) {
  errs().enable_colors(UseColor);
  errs() << ToolName << ": ";
  WithColor(errs(), Color, UseColor ? ColorMode::Enable : ColorMode::Disable)
      << Kind << ": ";
  errs() << Message << '\n';
}

void Console::print(Error Failure) const {
  handleAllErrors(std::move(Failure), [&](const ErrorInfoBase &Info) {
    if (std::string Message = Info.message(); !Message.empty())
      printLine(UseColor, HighlightColor::Error, "error", Message);
  });
}

Error Console::warn(const Twine &Message) const {
  if (Warnings == WarningPolicy::Fail)
    return failure(Message);
  if (Warnings == WarningPolicy::Print)
    printLine(UseColor, HighlightColor::Warning, "warning", Message);
  return Error::success();
}

bool Console::print(const DiagnosticsEngine &Diags,
                    const SourceBuffer &Source) const {
  std::string Text;
  bool Failed = printDiagnostics(Diags, Source, UseColor, Warnings, Text);
  errs() << Text;
  return Failed;
}

void Console::printRemark(const SourceBuffer &Source, SourceRange Range,
                          std::string_view Message) const {
  std::string Text;
  luac::printRemark(Source, Range, Message, UseColor, Text);
  errs() << Text;
}

void Console::note(const Twine &Message) const {
  if (Warnings != WarningPolicy::Ignore)
    errs() << (ToolName + ": note: " + Message + "\n").str();
}

void Console::remark(const Twine &Line) const {
  if (Verbose)
    errs() << (Line + "\n").str();
}

void ProgressLine::clear() {
  if (std::exchange(IsShown, false))
    errs() << WipeLine;
}

void ProgressLine::update(unsigned Done, unsigned Total) {
  if (std::chrono::steady_clock::now() - Start < ProgressDelay ||
      !isCapableTerminal())
    return;
  IsShown = true;
  errs() << (WipeLine + ToolName + ": compiled " + Twine(Done) + " of " +
             Twine(Total) + " parts")
                .str();
}

} // namespace luac
