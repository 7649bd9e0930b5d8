#include "stdlib/package/FrontFolders.h"

#include "stdlib/io/Paths.h"
#include "stdlib/os/System.h"
#include "stdlib/package/SearchPath.h"

#include <algorithm>

using namespace luac::rt;

static std::string_view takeTemplate(std::string_view &List) {
  std::string_view First(List.data(), std::min(List.find(';'), List.size()));
  List.remove_prefix(std::min(First.size() + 1, List.size()));
  return First;
}

static size_t countIn(std::string_view List, std::string_view Template) {
  size_t Count = 0;
  while (!List.empty())
    Count += takeTemplate(List) == Template;
  return Count;
}

static bool isSamePath(const String *A, const String *B) {
  StringBuilder First, Second;
  normalizePath(A->view(), First);
  normalizePath(B->view(), Second);
  return First.view() == Second.view() || isSameFile(A->data(), B->data());
}

String *luac::rt::findInFront(std::string_view Name, std::string_view Path,
                              std::string_view InitialPath,
                              const Module *Bundled) {
  while (!Path.empty()) {
    std::string_view Template = takeTemplate(Path);
    if (Template.empty())
      continue;
    // The program may have put a copy of an initial template first.
    if (countIn(Path, Template) < countIn(InitialPath, Template))
      break;
    StringBuilder Complaint;
    if (String *File = searchPath(Name, Template, Complaint))
      return Bundled && (isSamePath(File, Bundled->Path) ||
                         isSamePath(File, pathOf(*Bundled)))
                 ? nullptr
                 : File;
  }
  return nullptr;
}
