// The io library's own functions: opening files, and the two default files.

#include "execution/Messages.h"
#include "stdlib/Arguments.h"
#include "stdlib/Members.h"
#include "stdlib/base/Collector.h"
#include "stdlib/io/File.h"
#include "stdlib/os/System.h"
#include "stdlib/os/SystemResult.h"

#include <algorithm>
#include <cerrno>
#include <cstring>

using namespace luac::rt;

//===--- Opening ----------------------------------------------------------===//

/// How many files may be abandoned before a collection, descriptors allowing.
static constexpr long MinAbandonedFiles = 512;

static long NumOpenFiles;

/// Abandoned files take too little memory to bring on a collection. One is made
/// while there are still descriptors left, for `require` and the like.
static void closeAbandonedFilesIfDue() {
  static long DueAt;
  if (NumOpenFiles < DueAt)
    return;
  if (DueAt)
    collectAndFinalize();
  long Spare = maxOpenFiles() - NumOpenFiles;
  DueAt = NumOpenFiles +
          std::clamp(Spare / 2, 1L, std::max(NumOpenFiles, MinAbandonedFiles));
}

static Results closeFile(FileHandle &Handle) {
  --NumOpenFiles;
  return systemResult(std::fclose(Handle.Stream) == 0);
}

static Results closePipe(FileHandle &Handle) {
  --NumOpenFiles;
  int Status = pclose(Handle.Stream);
  return Dialect.ClosingPipeReturnsStatus ? commandResult(Status)
                                          : systemResult(Status != -1);
}

static Results refuseToClose(FileHandle &Handle) {
  Handle.open(Handle.Stream, refuseToClose);
  return Results::of({Value(), String::create("cannot close standard file")});
}

/// A file for the stream that Open returns; or nil, with errno set.
template <class Opener>
static Value openWith(Opener Open, FileHandle::Closer *Close) {
  closeAbandonedFilesIfDue();
  Value File = createFile();
  std::FILE *Stream = Open();
  if (!Stream && errno == EMFILE) {
    collectAndFinalize();
    Stream = Open();
  }
  if (!Stream)
    return {};
  FileHandle::of(File).open(Stream, Close);
  ++NumOpenFiles;
  return File;
}

static Value openPath(const char *Path, const char *Mode) {
  return openWith([=] { return std::fopen(Path, Mode); }, closeFile);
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
  // The command may read what the program has written so far.
  std::fflush(nullptr);
  Value File = openWith([=] { return popen(Command, Mode.data()); }, closePipe);
  return File.isNil() ? systemFailure(Command) : File;
}

LUAC_BUILTIN(io_tmpfile) {
  Value File = openWith(openTemporaryFile, closeFile);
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
  FileHandle::of(File).open(Stream, refuseToClose);
  return File;
}

LUAC_VALUE(io_stdin) { return Input.File = createStandardFile(stdin); }
LUAC_VALUE(io_stdout) { return Output.File = createStandardFile(stdout); }
LUAC_VALUE(io_stderr) { return createStandardFile(stderr); }

LUAC_ENTRY void luac_open_io() { openLibrary<luac::Library::IO>(); }
