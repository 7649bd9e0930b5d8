// The note that ends bundling: what the program will still look for at run
// time, and the flags that would bundle it.

#ifndef LUAC_MODULES_SUMMARY_H
#define LUAC_MODULES_SUMMARY_H

#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace luac {

class Summary {
public:
  /// Items of one kind and remedy share a line. One that IsExpected is listed,
  /// but is no reason to print the summary.
  void add(llvm::StringRef Kind, llvm::StringRef Item, llvm::StringRef Remedy,
           bool IsExpected = false);

  /// Empty if there is nothing to say. Long lists are cut unless IsComplete.
  std::string format(bool IsComplete) const;

private:
  struct Line {
    std::string Kind, Remedy;
    std::vector<std::string> Items;
  };

  std::vector<Line> Lines;
  bool IsWorthPrinting = false;
};

} // namespace luac

#endif // LUAC_MODULES_SUMMARY_H
