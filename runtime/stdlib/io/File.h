// File handles, as the io library's functions and the files' methods share
// them.

#ifndef LUAC_STDLIB_IO_FILE_H
#define LUAC_STDLIB_IO_FILE_H

#include "execution/Native.h"
#include "objects/CClosure.h"
#include "objects/Userdata.h"

#include <cstdio>

namespace luac::rt {

/// The data of a file's userdata. It is the C API's luaL_Stream.
struct FileHandle {
  using Closer = Results(FileHandle &);

  static FileHandle &of(Value File) {
    return *File.asUserdata()->data<FileHandle>();
  }

  bool isOpen() const { return Close; }
  Results close();

  std::FILE *Stream;
  /// Null once the file is closed.
  CFunction Close;
};

/// Set by the C API: how each side closes the other's files.
extern Results (*CloseForeignFile)(FileHandle &Handle, CFunction Close);
extern int (*CloseOwnFileForC)(lua_State *L, FileHandle::Closer *With);

/// How many more descriptors may be opened before a collection looks for
/// abandoned ones. It leaves some to spare, for `require` and the like.
size_t allowedAbandonedFiles(size_t NumOpen);

/// The metatable named "FILE*".
Table *fileMetatable();

/// A file that is closed until the caller fills in its handle. Making it first
/// means that running out of memory cannot lose a stream.
Value createFile();

bool isFile(Value V);

FileHandle &checkOpen(Value File);

/// The first argument, which must be an open file.
FileHandle &checkOpenFile(Args A);

/// Writes the arguments from number First on, as `write` does.
Results writeValues(Value File, Args A, size_t First);

/// Reads in the formats from argument number First on, as `read` does.
Results readValues(std::FILE *Stream, Args A, size_t First);

/// An iterator that reads in the formats from the second argument on.
Value createLineIterator(Value File, Args A, bool ClosesAtEnd);

} // namespace luac::rt

#endif // LUAC_STDLIB_IO_FILE_H
