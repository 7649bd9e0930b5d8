#include "stdlib/os/SystemResult.h"

#include "objects/StringBuilder.h"
#include "stdlib/os/System.h"

#include <cerrno>

using namespace luac::rt;

Results luac::rt::systemFailure(const char *Path) {
  int Code = errno;
  StringBuilder Message;
  if (Path)
    Message.appendFormat("%s: ", Path);
  Message.append(std::strerror(Code));
  return Results::of({Value(), Message.finish(), Value::integer(Code)});
}

Results luac::rt::commandResult(int Status) {
  if (Status == -1)
    return systemFailure();
  auto [WasKilled, Code] = decodeCommandStatus(Status);
  return Results::of({Status == 0 ? Value::boolean(true) : Value(),
                      String::create(WasKilled ? "signal" : "exit"),
                      Value::integer(Code)});
}
