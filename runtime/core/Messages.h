// The messages that the reference interpreters word differently. Some are
// formats, and then each wording may leave the last arguments unused.

#ifndef LUAC_CORE_MESSAGES_H
#define LUAC_CORE_MESSAGES_H

#include "core/Dialect.h"

#include <array>

namespace luac::rt {

class Message {
public:
  /// In the order of Wording. One that is left out repeats the one before.
  constexpr Message(const char *Lua54, const char *Lua53,
                    const char *Lua51 = nullptr)
      : Texts{Lua54, Lua53 ? Lua53 : Lua54, Lua51} {
    if (!Lua51)
      Texts[2] = Texts[1];
  }

  const char *text() const {
    return Texts[static_cast<size_t>(Dialect.Messages)];
  }

private:
  std::array<const char *, 3> Texts;
};

namespace msg {

// Files and modules.
inline constexpr Message DefaultFileClosed = {"default %s file is closed",
                                              "standard %s file is closed"};
inline constexpr Message PackageConfig = {
    "/\n;\n?\n!\n-\n", {}, "/\n;\n?\n!\n-"};

} // namespace msg

} // namespace luac::rt

#endif // LUAC_CORE_MESSAGES_H
