// The io library's own functions: opening files, and the two default files.

#include "execution/Messages.h"
#include "stdlib/Arguments.h"
#include "stdlib/Members.h"
#include "stdlib/base/Collector.h"
#include "stdlib/io/File.h"
#include "stdlib/io/Paths.h"
#include "stdlib/io/Stdio.h"
#include "stdlib/os/System.h"
#include "stdlib/os/SystemResult.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <gc/gc.h>
#include <utility>

using namespace luac::rt;

//===--- Closing ----------------------------------------------------------===//

Results (*luac::rt::CloseForeignFile)(FileHandle &, CFunction);
int (*luac::rt::CloseOwnFileForC)(lua_State *, FileHandle::Closer *);

namespace {

/// Counts the open streams of one kind. Abandoned ones are too scarce to leave
/// until a collection comes for other reasons.
class StreamCount {
public:
  void add() { ++Count; }
  /// C code may close a stream of its own with the library's function.
  void remove() {
    Count -= Count != 0;
    Level = std::min(Level, Count);
  }

  /// Allowed gives how many may be added to those that were found in use.
  void closeAbandonedIfDue(size_t (*Allowed)(size_t NumInUse)) {
    if (Count - Level < Budget || GC_get_disable_automatic_collection())
      return;
    if (Budget)
      collectAndFinalize();
    Level = Count;
    Budget = Allowed(Level);
  }

private:
  size_t Count = 0, Level = 0, Budget = 0;
};

} // namespace

/// The first includes the second.
static constinit StreamCount OpenFiles, OpenPipes;

static Results closeFile(FileHandle &Handle) {
  OpenFiles.remove();
  setDropsReturns(Handle.Stream, false);
  return systemResult(std::fclose(Handle.Stream) == 0);
}

static Results closePipe(FileHandle &Handle) {
  OpenFiles.remove();
  OpenPipes.remove();
  setDropsReturns(Handle.Stream, false);
  int Status = pclose(Handle.Stream);
  return Dialect.ClosingPipeReturnsStatus ? commandResult(Status)
                                          : systemResult(Status != -1);
}

/// The function's address alone says how to close, so that C code can copy it
/// to a stream of its own.
template <FileHandle::Closer *With> static int closeForC(lua_State *L) {
  return CloseOwnFileForC(L, With);
}

static Results refuseToClose(FileHandle &Handle) {
  Handle.Close = closeForC<refuseToClose>;
  return Results::of({Value(), String::create("cannot close standard file")});
}

Results FileHandle::close() {
  CFunction Chosen = std::exchange(Close, nullptr);
  if (Chosen == closeForC<closeFile>)
    return closeFile(*this);
  if (Chosen == closeForC<closePipe>)
    return closePipe(*this);
  if (Chosen == closeForC<refuseToClose>)
    return refuseToClose(*this);
  return CloseForeignFile(*this, Chosen);
}

//===--- Opening ----------------------------------------------------------===//

size_t luac::rt::allowedAbandonedFiles(size_t NumOpen) {
  constexpr size_t Usual = 512;
  auto Limit = static_cast<size_t>(maxOpenFiles());
  size_t Spare = Limit - std::min(Limit, NumOpen);
  return std::clamp<size_t>(Spare / 2, 1, std::max(NumOpen, Usual));
}

/// Each has a child process, which lasts until it is closed.
static size_t allowedAbandonedPipes(size_t NumOpen) {
  constexpr size_t Usual = 32;
  return std::max(NumOpen, Usual);
}

/// A file for the stream that Open returns; or nil, with errno set.
template <class Opener>
static Value openWith(Opener Open, std::string_view Mode, CFunction Close) {
  OpenFiles.closeAbandonedIfDue(allowedAbandonedFiles);
  Value File = createFile();
  std::FILE *Stream = Open();
  if (!Stream && errno == EMFILE) {
    collectAndFinalize();
    Stream = Open();
  }
  if (!Stream)
    return {};
  FileHandle::of(File) = {Stream, Close};
  setDropsReturns(Stream, Mode.find('b') == Mode.npos);
  OpenFiles.add();
  return File;
}

static Value openPath(const char *Path, const char *Mode) {
  return openWith([=] { return OpenPath(Path, Mode); }, Mode,
                  closeForC<closeFile>);
}

static Value openPathOrFail(const char *Path, const char *Mode) {
  Value File = openPath(Path, Mode);
  if (!File.isNil())
    return File;
  if (Dialect.OpenFailureBlamesArgument)
    raiseArgumentError(1, "%s: %s", Path, std::strerror(errno));
  raiseLibraryError("cannot open file '%s' (%s)", Path, std::strerror(errno));
}

/// mode: ('r' | 'w' | 'a') '+'? 'b'*
static bool isValidMode(std::string_view Mode) {
  if (Mode.find_first_of("rwa") != 0)
    return false;
  Mode.remove_prefix(1);
  return Mode.find_first_not_of('b', Mode.starts_with('+')) == Mode.npos;
}

LUAC_BUILTIN(io_open) {
  const char *Path = checkString(A, 1)->data();
  const char *Mode = optionalString(A, 2, "r").data();
  checkArgument(isValidMode(Mode) || !Dialect.OpenChecksMode, 2,
                "invalid mode");
  Value File = openPath(Path, Mode);
  return File.isNil() ? systemFailure(Path) : File;
}

LUAC_BUILTIN(io_popen) {
  const char *Command = checkString(A, 1)->data();
  std::string_view Mode = optionalString(A, 2, "r").data();
  checkArgument(Mode == "r" || Mode == "w" || !Dialect.OpenChecksMode, 2,
                "invalid mode");
  OpenPipes.closeAbandonedIfDue(allowedAbandonedPipes);
  // The command may read what the program has written so far.
  std::fflush(nullptr);
  Value File = openWith([=] { return popen(Command, Mode.data()); }, Mode,
                        closeForC<closePipe>);
  if (File.isNil())
    return systemFailure(Command);
  OpenPipes.add();
  return File;
}

LUAC_BUILTIN(io_tmpfile) {
  Value File = openWith(openTemporaryFile, "w+b", closeForC<closeFile>);
  return File.isNil() ? systemFailure() : File;
}

LUAC_BUILTIN(io_type) {
  if (!isFile(checkAny(A, 1)))
    return Value();
  bool IsOpen = FileHandle::of(A[1]).isOpen();
  return Value(String::create(IsOpen ? "file" : "closed file"));
}

//===--- The default files ------------------------------------------------===//

namespace {

struct DefaultFile {
  /// Replaces it with the first argument, if there is one.
  Value choose(Args A) {
    if (A[1].isString() || A[1].isNumber()) {
      File = openPathOrFail(checkString(A, 1)->data(), Mode);
    } else if (!A[1].isNil()) {
      checkOpenFile(A);
      File = A[1];
    }
    return File;
  }

  std::FILE *checkStream() const {
    if (!FileHandle::of(File).isOpen())
      raiseLibraryError(msg::DefaultFileClosed.text(), Name);
    return FileHandle::of(File).Stream;
  }

  const char *Name, *Mode;
  Value File;
};

} // namespace

static constinit DefaultFile Input = {"input", "r", {}};
static constinit DefaultFile Output = {"output", "w", {}};

LUAC_BUILTIN(io_input) { return Input.choose(A); }

LUAC_BUILTIN(io_output) { return Output.choose(A); }

LUAC_BUILTIN(io_read) { return readValues(Input.checkStream(), A, 1); }

LUAC_BUILTIN(io_write) {
  Output.checkStream();
  return writeValues(Output.File, A, 1);
}

LUAC_BUILTIN(io_flush) {
  return systemResult(std::fflush(Output.checkStream()) == 0);
}

LUAC_BUILTIN(io_close) {
  return (A.size() ? checkOpenFile(A) : checkOpen(Output.File)).close();
}

LUAC_BUILTIN(io_lines) {
  if (A[1].isNil()) {
    // lua5.1 looks for the default file where the nil is.
    if (A.size() && !Dialect.LinesTakesNilName)
      checkOpenFile(A);
    checkOpen(Input.File);
    return createLineIterator(Input.File, A, /*ClosesAtEnd=*/false);
  }
  Value File = openPathOrFail(checkString(A, 1)->data(), "r");
  Value Iterator = createLineIterator(File, A, /*ClosesAtEnd=*/true);
  if (!Dialect.LinesReturnsFile)
    return Iterator;
  return Results::of({Iterator, Value(), Value(), File});
}

static Value createStandardFile(std::FILE *Stream) {
  Value File = createFile();
  FileHandle::of(File) = {Stream, closeForC<refuseToClose>};
  return File;
}

LUAC_VALUE(io_stdin) { return Input.File = createStandardFile(stdin); }
LUAC_VALUE(io_stdout) { return Output.File = createStandardFile(stdout); }
LUAC_VALUE(io_stderr) { return createStandardFile(stderr); }

LUAC_ENTRY void luac_open_io() { openLibrary<luac::Library::IO>(); }
