// How the io and os libraries report what the system said.

#ifndef LUAC_STDLIB_OS_SYSTEMRESULT_H
#define LUAC_STDLIB_OS_SYSTEMRESULT_H

#include "execution/Call.h"

namespace luac::rt {

/// nil, errno's text, and errno. The text begins with Path, if there is one.
Results systemFailure(const char *Path = nullptr);

inline Results systemResult(bool Succeeded, const char *Path = nullptr) {
  return Succeeded ? Results(Value::boolean(true)) : systemFailure(Path);
}

/// How a command ended, from the status that system or pclose returned.
Results commandResult(int Status);

} // namespace luac::rt

#endif // LUAC_STDLIB_OS_SYSTEMRESULT_H
