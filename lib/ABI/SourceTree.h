// The image of a relocatable program's files, which lib/Modules writes and the
// runtime reads. It is a header, its entries, and then the bytes that they
// point to. Offsets are from the start, and each text ends in a zero byte.

#ifndef LUAC_ABI_SOURCETREE_H
#define LUAC_ABI_SOURCETREE_H

#include <cstdint>

namespace luac::rt {

struct TreeHeader {
  /// Where the tree's root is, or an empty text for the executable's folder.
  uint64_t Root;
  uint64_t NumEntries;
};

/// Entries are in the order of their names. A name is a path from the root,
/// such as "data/a.txt". A file that the command line spelled otherwise has a
/// second entry, whose name starts with "./" or "/".
struct TreeEntry {
  uint64_t Name, Contents, Size;
};

} // namespace luac::rt

#endif // LUAC_ABI_SOURCETREE_H
