#include "Modules/InputFile.h"

#include "Support/Files.h"

#include "llvm/Support/ConvertUTF.h"

using namespace llvm;

namespace luac {

/// Converts UTF-16 with a byte-order mark to UTF-8. Damaged text is left for
/// the front end to refuse. So is UTF-32, whose mark starts with UTF-16's.
static std::string decode(const std::string &Contents) {
  ArrayRef Bytes(Contents.data(), Contents.size());
  std::string Text;
  if (hasUTF16ByteOrderMark(Bytes) && Bytes.size() % 2 == 0 &&
      convertUTF16ToUTF8String(Bytes, Text) && !Text.starts_with('\0'))
    return Text;
  return Contents;
}

std::unique_ptr<SourceBuffer> makeSource(const InputFile &File) {
  auto Source = std::make_unique<SourceBuffer>(
      File.Path == StandardStream ? "stdin" : File.Path, decode(File.Contents));
  Source->skipFilePrefix();
  return Source;
}

} // namespace luac
