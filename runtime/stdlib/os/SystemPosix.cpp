#include "stdlib/os/System.h"

#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sys/auxv.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace luac::rt;

void luac::rt::prepareStreams() {}

std::string_view luac::rt::executableFolder() {
  static char *Path;
  if (!Path)
    Path = realpath("/proc/self/exe", nullptr);
  // A container may have no /proc.
  if (!Path)
    Path = realpath(reinterpret_cast<char *>(getauxval(AT_EXECFN)), nullptr);
  std::string_view Whole = Path ? Path : "/";
  return {Whole.data(), Whole.rfind('/')};
}

void luac::rt::catchOneInterrupt(void (*Handler)(int)) {
  struct sigaction Action = {};
  Action.sa_handler = Handler;
  Action.sa_flags = SA_RESETHAND;
  sigaction(SIGINT, &Action, nullptr);
}

int64_t luac::rt::clockTicks() {
  std::timespec Now;
  std::timespec_get(&Now, TIME_UTC);
  return Now.tv_nsec;
}

long luac::rt::maxOpenFiles() { return sysconf(_SC_OPEN_MAX); }

bool luac::rt::createTemporaryFile(char (&Name)[MaxTemporaryName]) {
  constexpr char Pattern[] = "/tmp/lua_XXXXXX";
  std::memcpy(Name, Pattern, sizeof Pattern);
  int Descriptor = mkstemp(Name);
  if (Descriptor >= 0)
    close(Descriptor);
  return Descriptor >= 0;
}

std::FILE *luac::rt::openTemporaryFile() { return std::tmpfile(); }

ptrdiff_t luac::rt::readThroughNewline(std::FILE *Stream, char *&Buffer,
                                       size_t &Capacity) {
  return getline(&Buffer, &Capacity, Stream);
}

CommandEnd luac::rt::decodeCommandStatus(int Status) {
  if (WIFSIGNALED(Status))
    return {true, WTERMSIG(Status)};
  return {false, WEXITSTATUS(Status)};
}

size_t luac::rt::convertDate(char *Out, size_t Size, const char *Conversion,
                             const std::tm &Date) {
  return std::strftime(Out, Size, Conversion, &Date);
}

const char *luac::rt::findBytes(std::string_view Text,
                                std::string_view Needle) {
  return static_cast<const char *>(
      memmem(Text.data(), Text.size(), Needle.data(), Needle.size()));
}
