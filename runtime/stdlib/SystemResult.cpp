#include "stdlib/SystemResult.h"

#include "core/StringBuilder.h"

#include <cerrno>
#include <sys/wait.h>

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
  bool WasKilled = WIFSIGNALED(Status);
  int Code = WasKilled ? WTERMSIG(Status) : WEXITSTATUS(Status);
  return Results::of({Status == 0 ? Value::boolean(true) : Value(),
                      String::create(WasKilled ? "signal" : "exit"),
                      Value::integer(Code)});
}
