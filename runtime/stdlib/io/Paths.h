// Files by their paths, which in a relocatable program may name resources.

#ifndef LUAC_STDLIB_IO_PATHS_H
#define LUAC_STDLIB_IO_PATHS_H

#include "objects/StringBuilder.h"

#include <cstdio>

namespace luac::rt {

/// As the C library's functions. SourceTree.cpp replaces them.
extern std::FILE *(*OpenPath)(const char *Path, const char *Mode);
extern int (*RemovePath)(const char *Path);
extern int (*RenamePath)(const char *Old, const char *New);

bool isAbsolutePath(std::string_view Path);

/// Path without its empty and "." parts, and with ".." only at its start. It
/// does not ask the file system. Out must be empty.
void normalizePath(std::string_view Path, StringBuilder &Out);

} // namespace luac::rt

#endif // LUAC_STDLIB_IO_PATHS_H
