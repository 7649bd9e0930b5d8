#include "stdlib/os/System.h"

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <sys/auxv.h>
#include <sys/stat.h>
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

namespace {
struct ByteReader {
  std::string_view Bytes;
  int64_t Position;
};
} // namespace

static ssize_t readFromBytes(void *Cookie, char *Into, size_t Size) {
  auto &[Bytes, Position] = *static_cast<ByteReader *>(Cookie);
  size_t Start = std::min<uint64_t>(Position, Bytes.size());
  Size = std::min(Size, Bytes.size() - Start);
  std::memcpy(Into, Bytes.data() + Start, Size);
  Position += static_cast<int64_t>(Size);
  return static_cast<ssize_t>(Size);
}

static int seekInBytes(void *Cookie, off64_t *Offset, int Origin) {
  auto &[Bytes, Position] = *static_cast<ByteReader *>(Cookie);
  int64_t Base = Origin == SEEK_SET   ? 0
                 : Origin == SEEK_CUR ? Position
                                      : static_cast<int64_t>(Bytes.size());
  if (__builtin_add_overflow(Base, *Offset, Offset) || *Offset < 0) {
    errno = EINVAL;
    return -1;
  }
  Position = *Offset;
  return 0;
}

/// Unlike a real file, fmemopen's stream cannot seek past its end.
std::FILE *luac::rt::openBytes(std::string_view Bytes) {
  auto *Reader = static_cast<ByteReader *>(std::malloc(sizeof(ByteReader)));
  if (!Reader)
    return nullptr;
  *Reader = {Bytes, 0};
  auto Close = [](void *Cookie) {
    std::free(Cookie);
    return 0;
  };
  std::FILE *Stream =
      fopencookie(Reader, "r", {readFromBytes, nullptr, seekInBytes, Close});
  if (!Stream)
    std::free(Reader);
  return Stream;
}

bool luac::rt::isMissingFile(const char *Path) {
  return access(Path, F_OK) != 0 && (errno == ENOENT || errno == ENOTDIR);
}

bool luac::rt::isSameFile(const char *A, const char *B) {
  struct stat First, Second;
  return stat(A, &First) == 0 && stat(B, &Second) == 0 &&
         First.st_dev == Second.st_dev && First.st_ino == Second.st_ino;
}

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
