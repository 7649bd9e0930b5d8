// load, loadfile and dofile.

#include "ABI/ProfileFormat.h"
#include "Basic/SourceBuffer.h"
#include "eval/Chunk.h"
#include "eval/DumpFormat.h"
#include "eval/Trace.h"
#include "execution/Error.h"
#include "execution/Messages.h"
#include "execution/Program.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"
#include "stdlib/io/Paths.h"
#include "stdlib/io/Stdio.h"
#include "stdlib/package/Require.h"

#include <cerrno>
#include <cstdarg>
#include <cstring>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

/// An error that `load` returns as it is: no position, no message handler.
[[noreturn, gnu::format(printf, 1, 2)]] static void refuse(const char *Format,
                                                           ...) {
  StringBuilder Message;
  va_list Arguments;
  va_start(Arguments, Format);
  Message.appendFormatList(Format, Arguments);
  va_end(Arguments);
  unwind(Message.finish());
}

//===--- Chunks -----------------------------------------------------------===//

static Closure *loadDump(std::string_view Bytes, const char *Name) {
  Dump Found;
  if (Dump::Fault Fault = Found.decode(Bytes))
    refuse(Fault.IsInReferenceWords ? msg::BadDump.text()
                                    : "%s: bad binary format (%s)",
           *Name == BinaryMark            ? "binary string"
           : *Name == '@' || *Name == '=' ? Name + 1
                                          : Name,
           Fault.Text);
  StringBuilder Text;
  size_t Blank = Found.FirstLine ? Found.FirstLine - 1 : 0;
  std::memset(Text.reserve(Blank + Found.Text.size()), '\n', Blank);
  Text.advance(Blank);
  Text.append(Found.Text);
  return loadSource({.Text = Text.view(),
                     .Name = Found.IsStripped ? "=?" : Found.Name,
                     .IsDumped = true,
                     .IsInnerFunction = Found.FirstLine != 0,
                     .IsStripped = Found.IsStripped});
}

/// The chunk that a profile had compiled from this very text, if there is one.
static const Module *findRecorded(std::string_view Text,
                                  std::string_view Name) {
  for (const Module &Each : bundledModules())
    if (std::string_view Key = Each.Name->view();
        Key.size() == Text.size() + 1 && Key[0] == RecordedChunkMark &&
        Key.ends_with(Text) && Each.Path->view() == Name &&
        (Each.Info->Flags & FunctionHasBoxedUpvalues))
      return &Each;
  return nullptr;
}

static Closure *loadText(std::string_view Text, const char *Name) {
  const Module *Recorded = findRecorded(Text, Name);
  Closure *Main = Recorded ? instantiate(*Recorded) : loadSource({Text, Name});
  if (Training.NoteChunk)
    Training.NoteChunk(Name, Text);
  return Main;
}

static Closure *loadBytes(std::string_view Bytes, const char *Name,
                          const char *Mode) {
  bool IsBinary = Bytes.starts_with(BinaryMark);
  const char *Kind = IsBinary ? "binary" : "text";
  if (!std::strchr(Mode, *Kind))
    refuse("attempt to load a %s chunk (mode is '%s')", Kind, Mode);
  return IsBinary ? loadDump(Bytes, Name) : loadText(Bytes, Name);
}

/// Runs Load, and gives its function the environment. Returns what `load` does.
template <class Callable> static Results attempt(Value Env, Callable Load) {
  // As in the reference interpreter, a reader's error passes through the
  // enclosing message handler before it is returned.
  Value Handler = luac_state.Trap ? luac_state.Trap->MessageHandler : Value();
  Closure *Function = nullptr;
  if (Value Error; !protect([&] { Function = Load(); }, Error, Handler))
    return Results::of({Value(), Error});
  if (Function->Info->NumUpvalues)
    Function->upvalues()->get().asPointer<Cell>()->set(Env);
  return Value(Function);
}

static Value environmentArgument(Args A, size_t N) {
  return A.size() >= N && Dialect.LoadTakesEnvironment ? A[N] : threadGlobals();
}

static const char *modeArgument(Args A, size_t N) {
  return Dialect.LoadTakesMode ? optionalString(A, N, "bt").data() : "bt";
}

static Results loadString(Args A, const char *Mode, Value Env) {
  const String *Text = checkString(A, 1);
  const char *Name = A[2].isNil() ? Text->data() : checkString(A, 2)->data();
  return attempt(Env, [&] { return loadBytes(Text->view(), Name, Mode); });
}

LUAC_BUILTIN(loadstring) { return loadString(A, "bt", threadGlobals()); }

static Closure *loadFromReader(Value Reader, const char *Name,
                               const char *Mode) {
  StringBuilder Bytes;
  size_t Checked = 0;
  for (Value Piece; !(Piece = call(Reader).first()).isNil();) {
    if (!Piece.isString() && !Piece.isNumber())
      raiseLibraryError("reader function must return a string");
    if (Piece.isString() && Piece.asString()->size() == 0)
      break;
    Bytes.appendValue(Piece);
    // The reader may never end, so look for an error each time the text
    // doubles.
    std::string_view Text = Bytes.view();
    if (Text.size() >= 2 * Checked && !Text.starts_with(BinaryMark)) {
      Checked = Text.size();
      if (isBeyondMending(Text))
        break;
    }
  }
  return loadBytes(Bytes.view(), Name, Mode);
}

LUAC_BUILTIN(load) {
  const char *Mode = modeArgument(A, 3);
  Value Env = environmentArgument(A, 4);
  if ((A[1].isString() || A[1].isNumber()) && Dialect.LoadTakesString)
    return loadString(A, Mode, Env);
  const char *Name = optionalString(A, 2, "=(load)").data();
  Value Reader = checkType(A, 1, Tag::Function);
  return attempt(Env, [&] { return loadFromReader(Reader, Name, Mode); });
}

//===--- Files ------------------------------------------------------------===//

/// Returns an error number, or zero.
static int readAll(std::FILE *Stream, StringBuilder &Into) {
  constexpr size_t Piece = 16 << 10;
  while (size_t Count = readBytes(Stream, Into.reserve(Piece), Piece))
    Into.advance(Count);
  return hasError(Stream) ? errno : 0;
}

/// A null Path means standard input.
static void readFile(const char *Path, StringBuilder &Into) {
  std::FILE *Stream = Path ? OpenPath(Path, "rb") : stdin;
  if (!Stream)
    refuse("cannot open %s: %s", Path, std::strerror(errno));
  int Failure = 0;
  Value Error;
  bool Succeeded = protect([&] { Failure = readAll(Stream, Into); }, Error);
  if (Path)
    std::fclose(Stream);
  if (!Succeeded)
    unwind(Error);
  if (Failure)
    refuse("cannot read %s: %s", Path ? Path : "stdin", std::strerror(Failure));
}

static Closure *loadFile(const char *Path, const char *Mode) {
  StringBuilder Contents, Name;
  readFile(Path, Contents);
  std::string_view Bytes = Contents.view();
  size_t Skipped = filePrefixLength(Bytes);
  bool HasComment = Skipped && Bytes.find('#') < Skipped;
  Bytes.remove_prefix(Skipped);
  // A '#' line leaves its line break behind, and a dump must not have it.
  if (HasComment && Bytes.size() > 1 && Bytes[1] == BinaryMark)
    Bytes.remove_prefix(1);
  Name.append(Path ? '@' : '=');
  Name.append(Path ? Path : "stdin");
  return loadBytes(Bytes, Name.finish()->data(), Mode);
}

static const char *pathArgument(Args A) {
  return A[1].isNil() ? nullptr : checkString(A, 1)->data();
}

LUAC_BUILTIN(loadfile) {
  const char *Path = pathArgument(A);
  const char *Mode = modeArgument(A, 2);
  return attempt(environmentArgument(A, 3),
                 [&] { return loadFile(Path, Mode); });
}

/// The function, or else a message.
[[gnu::noinline]] static Value loadScript(const char *Path) {
  Results Loaded =
      attempt(threadGlobals(), [&] { return loadFile(Path, "bt"); });
  return Loaded[Loaded.size() - 1];
}

LUAC_BUILTIN(dofile) {
  Value Loaded = loadScript(pathArgument(A));
  if (!Loaded.isFunction())
    raise(Loaded);
  allowYields();
  return call(Loaded);
}

LUAC_ENTRY void luac_open_load() {
  installMembers<luac::LibraryPart::Load>();
  LoadModuleFile = loadScript;
  FindInFront = findInFront;
  Collector.BeforeMarking = eval::clearDeadRegisters;
  eval::startTracing();
}
