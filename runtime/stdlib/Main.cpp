// What the `lua` command does around a script: arguments, Ctrl-C, the report of
// an uncaught error, and the exit status.

#include "execution/Close.h"
#include "execution/Dialect.h"
#include "execution/Error.h"
#include "execution/Program.h"
#include "execution/Stack.h"
#include "meta/Metatable.h"
#include "objects/Number.h"
#include "objects/StringBuilder.h"
#include "operators/MetaLayer.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"
#include "stdlib/debug/Traceback.h"
#include "stdlib/io/Stdio.h"
#include "stdlib/os/System.h"

#include <csignal>
#include <cstdio>
#include <cstdlib>

using namespace luac::rt;

void (*luac::rt::OnCloseState)();
void (*luac::rt::OnLeaveCoroutines)();
String *(*luac::rt::LocateInterpreter)(String *);

static const Program *PendingProgram;
static std::span<char *> CommandLine;

static Results describeUncaught(Args A) {
  Value Error = A[1];
  StringBuilder Report;
  if (Error.isString() && !Dialect.StopsAtZeroBytes) {
    // The report ends at a zero byte, which must not hide the traceback.
    Report.append(Error.asString()->data());
  } else if (Error.isString() || Error.isNumber()) {
    Report.appendValue(Error);
  } else if (!Dialect.DescribesErrorObjects) {
    return Error;
  } else {
    if (Value Handler = findHandler(Error, Event::ToString); !Handler.isNil())
      if (Value Text = call(Handler, Error).first(); Text.isString())
        return Text;
    Report.appendFormat("(error object is a %s value)", typeName(Error.tag()));
  }
  Report.append('\n');
  appendTraceback(Report, StackLevel().caller(), /*Number=*/2);
  return Value(Report.finish());
}

static size_t countArguments() {
  return CommandLine.empty() ? 0 : CommandLine.size() - 1;
}

/// As under `lua`, arg[0] is the script. A program that starts arg[-1] means to
/// start an interpreter, and would never end if that were itself.
LUAC_VALUE(arg) {
  size_t Count = countArguments();
  Table *Arg = Table::create(Count);
  // First, or adding the other keys would shrink the empty array part.
  for (size_t I = 0; I < Count; ++I)
    Arg->setElement(I, String::create(CommandLine[I + 1]));
  Arg->setInteger(0, pathOf(bundledModules().front()));
  StringBuilder Interpreter;
  Interpreter.append("lua");
  Interpreter.append(Dialect.Version);
  String *Name = Interpreter.finish();
  Arg->setInteger(-1, LocateInterpreter ? LocateInterpreter(Name) : Name);
  return Arg;
}

static void runScript() {
  installMembers<luac::LibraryPart::Script>();
  const Table *Arg = globals()->getField("arg").asTable();
  Closure *Main = instantiate(bundledModules().front());
  size_t Count = countArguments();
  checkTransferSize(Count);
  for (size_t I = 0; I < Count; ++I)
    luac_transfer[I] = Arg->element(I);
  callWithTransfer(Main, Count);
}

/// What debug.getinfo finds outside the script.
static Results outermostFunction(Args) { return {}; }

void luac::rt::openLibraries() {
  stringMethods();
  for (auto *Open : std::span(TheProgram->Libraries, TheProgram->NumLibraries))
    Open();
}

static void runProgram() {
  initializeProgram(*PendingProgram);
  Frame Outermost;
  Outermost.enter(&NativeSite, createNativeClosure<outermostFunction>({}));
  openLibraries();

  Value Error;
  Closure *Handler = createNativeClosure<describeUncaught>({});
  catchOneInterrupt([](int) { requestInterrupt(); });
  bool Succeeded = protect([] { runScript(); }, Error, Handler);
  std::signal(SIGINT, SIG_DFL);
  cancelInterrupt();
  if (!Succeeded && !Error.isNil()) {
    const char *Name = CommandLine.empty() ? "lua" : CommandLine[0];
    const char *Text = Error.isString() ? Error.asString()->data()
                                        : "(error object is not a string)";
    for (const char *Piece : {Name, ": ", Text, "\n"})
      writeBytes(stderr, Piece);
  }
  exitProgram(Succeeded ? EXIT_SUCCESS : EXIT_FAILURE, /*CloseState=*/true);
}

void luac::rt::closeState() {
  if (OnLeaveCoroutines)
    OnLeaveCoroutines();
  Value Error;
  closeProtected(nullptr, Error);
  if (OnCloseState)
    OnCloseState();
}

void luac::rt::exitProgram(int Status, bool CloseState) {
  if (CloseState)
    closeState();
  std::exit(Status);
}

/// See os/ManifestWindows.cpp. A host has its own `main`, and its own manifest.
extern "C" void luac_link_manifest();

LUAC_ENTRY int luac_main(int Argc, char **Argv, const Program *P) {
  if (P->Version != ABIVersion) {
    std::fputs("this program was compiled by another version of luac-llvm than "
               "its runtime; compile it again\n",
               stderr);
    return EXIT_FAILURE;
  }
#ifdef _WIN32
  luac_link_manifest();
#endif
  prepareStreams();
  PendingProgram = P;
  CommandLine = {Argv, static_cast<size_t>(Argc)};
  runOnMainStack(runProgram);
}
