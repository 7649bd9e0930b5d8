// Files' methods and their metatable.

#include "stdlib/io/File.h"

#include "collector/DeadStack.h"
#include "execution/Dialect.h"
#include "meta/Metatable.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/io/Stdio.h"
#include "stdlib/os/SystemResult.h"

#include <cinttypes>
#include <utility>

using namespace luac::rt;

static constexpr const char *FileTypeName = "FILE*";
static Table *FileMetatable;

Value luac::rt::createFile() {
  Value File =
      Userdata::create(sizeof(FileHandle), Dialect.HasUserValueLists ? 0 : 1);
  bool Watched = luac_watches_deaths;
  attachMetatable(File, fileMetatable());
  luac_watches_deaths = Watched;
  return File;
}

bool luac::rt::isFile(Value V) {
  return V.isUserdata() && V.asUserdata()->Metatable == FileMetatable;
}

static FileHandle &checkFile(Args A) {
  if (!isFile(A[1]))
    raiseArgumentTypeError(A, 1, FileTypeName);
  return FileHandle::of(A[1]);
}

FileHandle &luac::rt::checkOpen(Value File) {
  FileHandle &Handle = FileHandle::of(File);
  if (!Handle.isOpen())
    raiseLibraryError("attempt to use a closed file");
  return Handle;
}

FileHandle &luac::rt::checkOpenFile(Args A) {
  checkFile(A);
  return checkOpen(A[1]);
}

Results luac::rt::writeValues(Value File, Args A, size_t First) {
  std::FILE *Stream = FileHandle::of(File).Stream;
  bool Succeeded = true;
  for (size_t N = First; N <= A.size(); ++N) {
    char Buffer[MaxNumberLength];
    std::string_view Text;
    if (A[N].isInteger())
      Text = {Buffer, formatNumber(A[N], Buffer)};
    else if (A[N].isFloat())
      Text = {Buffer, formatBareFloat(A[N].asFloat(), Buffer)};
    else
      Text = checkString(A, N)->view();
    Succeeded = Succeeded && writeBytes(Stream, Text);
  }
  return Succeeded && Dialect.WriteReturnsFile ? File : systemResult(Succeeded);
}

//===--- Methods ----------------------------------------------------------===//

LUAC_BUILTIN(file_close) { return checkOpenFile(A).close(); }

LUAC_BUILTIN(file_flush) {
  return systemResult(std::fflush(checkOpenFile(A).Stream) == 0);
}

LUAC_BUILTIN(file_lines) {
  checkOpenFile(A);
  return createLineIterator(A[1], A, /*ClosesAtEnd=*/false);
}

LUAC_BUILTIN(file_read) { return readValues(checkOpenFile(A).Stream, A, 2); }

LUAC_BUILTIN(file_seek) {
  static constexpr const char *Names[] = {"set", "cur", "end"};
  static constexpr int Origins[] = {SEEK_SET, SEEK_CUR, SEEK_END};
  std::FILE *Stream = checkOpenFile(A).Stream;
  int Origin = Origins[checkOption(A, 2, Names, "cur")];
  int64_t Offset = optionalInteger(A, 3, 0);
  checkArgument(std::in_range<off_t>(Offset), 3,
                "not an integer in proper range");
  if (fseeko(Stream, static_cast<off_t>(Offset), Origin) != 0)
    return systemFailure();
  return Value::integer(ftello(Stream));
}

LUAC_BUILTIN(file_setvbuf) {
  static constexpr const char *Names[] = {"no", "full", "line"};
  static constexpr int Modes[] = {_IONBF, _IOFBF, _IOLBF};
  std::FILE *Stream = checkOpenFile(A).Stream;
  int Mode = Modes[checkOption(A, 2, Names)];
  auto Size = static_cast<size_t>(optionalInteger(A, 3, BUFSIZ));
  return systemResult(std::setvbuf(Stream, nullptr, Mode, Size) == 0);
}

LUAC_BUILTIN(file_write) {
  checkOpenFile(A);
  return writeValues(A[1], A, 2);
}

//===--- The metatable ----------------------------------------------------===//

LUAC_BUILTIN(file_release) {
  if (FileHandle &Handle = checkFile(A); Handle.isOpen() && Handle.Stream)
    Handle.close();
  return {};
}

LUAC_BUILTIN(file_tostring) {
  const FileHandle &Handle = checkFile(A);
  if (!Handle.isOpen())
    return Value(String::create("file (closed)"));
  StringBuilder Text;
  Text.appendFormat("file (0x%" PRIxPTR ")",
                    reinterpret_cast<uintptr_t>(Handle.Stream));
  return Value(Text.finish());
}

namespace {
struct NamedFunction {
  const char *Name;
  const Builtin *Function;
};
} // namespace

static void setFunctions(Table *Into,
                         std::span<const NamedFunction> Functions) {
  for (const NamedFunction &Entry : Functions)
    Into->setField(Entry.Name, *Entry.Function);
}

/// The optimizer takes it that a file leads to nothing but this metatable and
/// to other files: see Exposure in ABI/Builtins.h.
Table *luac::rt::fileMetatable() {
  static constexpr NamedFunction Methods[] = {
      {"close", &luac_builtin_file_close},
      {"flush", &luac_builtin_file_flush},
      {"lines", &luac_builtin_file_lines},
      {"read", &luac_builtin_file_read},
      {"seek", &luac_builtin_file_seek},
      {"setvbuf", &luac_builtin_file_setvbuf},
      {"write", &luac_builtin_file_write},
  };
  static constexpr NamedFunction Handlers[] = {
      {"__gc", &luac_builtin_file_release},
      {"__tostring", &luac_builtin_file_tostring},
  };
  if (FileMetatable)
    return FileMetatable;
  FileMetatable = Table::create(0, std::size(Handlers) + 3);
  Table *Index = Dialect.HasMethodsInMetatable
                     ? FileMetatable
                     : Table::create(0, std::size(Methods));
  setFunctions(Index, Methods);
  if (Dialect.FilesHaveCloseHandler)
    FileMetatable->setField("__close", luac_builtin_file_release);
  setFunctions(FileMetatable, Handlers);
  FileMetatable->setField("__index", Index);
  if (Dialect.HasTypeNames)
    FileMetatable->setField("__name", String::create(FileTypeName));
  return FileMetatable;
}
