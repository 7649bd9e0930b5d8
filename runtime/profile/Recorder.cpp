// Collects the modules and chunks that a training run loads, and appends them
// and the probes' counts to the profile when the process exits.

#include "execution/Dialect.h"
#include "execution/Program.h"
#include "profile/Probe.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <gc/gc.h>
#include <map>
#include <set>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

using namespace luac::rt;

extern "C" const InstrumentationLayout<uintptr_t> luac_instrumentation;

/// A program that loads data as text has no end of new chunks.
static constexpr size_t MaxChunks = 4096, MaxChunkBytes = 16 << 20;

namespace {
struct Recording {
  using Texts = std::pair<std::string, std::string>;

  std::string File;
  std::set<Texts> Modules;
  std::map<Texts, uint64_t> Chunks;
  size_t ChunkBytes = 0;
};
} // namespace

/// Never destroyed, since it is needed at exit.
static Recording *Run;

static void noteModule(std::string_view Name, std::string_view File) {
  Run->Modules.emplace(Name, File);
}

static void noteChunk(std::string_view Name, std::string_view Text) {
  size_t Bytes = Name.size() + Text.size();
  if (Bytes > MaxChunkBytes)
    return;
  Recording::Texts Key(Name, Text);
  if (auto Known = Run->Chunks.find(Key); Known != Run->Chunks.end()) {
    ++Known->second;
  } else if (Run->Chunks.size() < MaxChunks &&
             Run->ChunkBytes + Bytes <= MaxChunkBytes) {
    Run->ChunkBytes += Bytes;
    Run->Chunks.emplace(std::move(Key), 1);
  }
}

static void appendProbe(std::string &Out, uint64_t Label, const Probe &From) {
  std::span Known(luac_instrumentation.Targets,
                  luac_instrumentation.NumTargets);
  std::string Targets;
  size_t NumTargets = 0;
  for (const ProbeTarget &Each : From.Targets) {
    uint64_t Id = Each.Id;
    if (Id < RecordTarget)
      Id -= uintptr_t(luac_instrumentation.Infos);
    auto Found = std::ranges::lower_bound(Known, Id, {}, &TargetLabel::Id);
    if (!Each.Count || Found == Known.end() || Found->Id != Id)
      continue;
    appendNumber(Targets, Found->Label);
    appendNumber(Targets, Each.Count);
    ++NumTargets;
  }
  const ProbeCounts &Counts = From.Counts;
  appendEntry(Out, ProfileEntry::Probe, Label, Counts.Total, Counts.Truthy,
              Counts.WithMetatable, Counts.ShapeChanges, Counts.Readable,
              Counts.Writable, Counts.Types, NumTargets);
  Out += Targets;
}

static std::string encodeRun() {
  const auto &Setup = luac_instrumentation;
  std::string Out(sizeof(ProfileHeader), '\0');
  Out.append(Setup.Preamble, Setup.PreambleSize);
  for (const auto &[Name, File] : Run->Modules)
    appendEntry(Out, ProfileEntry::Module, Name, File);
  for (const auto &[Chunk, Count] : Run->Chunks)
    appendEntry(Out, ProfileEntry::Chunk, Chunk.first, Chunk.second, Count);
  for (size_t N = 0; N < Setup.NumProbes; ++N)
    if (Setup.Probes[N].Counts.Total)
      appendProbe(Out, Setup.ProbeLabels[N], Setup.Probes[N]);

  ProfileHeader Header = {};
  ProfileSignature.copy(Header.Signature, sizeof Header.Signature);
  Header.Version = ProfileVersion;
  Header.Standard = Dialect.Standard;
  Header.Size = Out.size() - sizeof Header;
  Header.Checksum = XXH3_64bits(Out.data() + sizeof Header, Header.Size);
  std::memcpy(Out.data(), &Header, sizeof Header);
  return Out;
}

/// One unbuffered write, so that runs which end together do not interleave.
static void appendRun() {
  std::string Bytes = encodeRun();
  std::FILE *Stream = std::fopen(Run->File.c_str(), "ab");
  if (!Stream || std::setvbuf(Stream, nullptr, _IONBF, 0) != 0 ||
      std::fwrite(Bytes.data(), Bytes.size(), 1, Stream) != 1)
    std::fprintf(stderr, "luac-llvm: cannot write the profile '%s': %s\n",
                 Run->File.c_str(), std::strerror(errno));
  if (Stream)
    std::fclose(Stream);
}

/// The program may change its working folder.
static std::string absolute(const char *File) {
#ifdef _WIN32
  char *Path = _fullpath(nullptr, File, 0);
  std::string Result = Path ? Path : File;
#else
  char *Path = *File == '/' ? nullptr : getcwd(nullptr, 0);
  std::string Result = Path ? Path + ("/" + std::string(File)) : File;
#endif
  std::free(Path);
  return Result;
}

LUAC_ENTRY void luac_open_profile() {
  if (Run)
    return;
  const auto &Setup = luac_instrumentation;
  const char *Chosen = std::getenv("LUAC_LLVM_PROFILE_FILE");
  Run = new Recording;
  Run->File = absolute(Chosen && *Chosen ? Chosen : Setup.File);
  if (Setup.NumProbes)
    GC_exclude_static_roots(Setup.Probes, Setup.Probes + Setup.NumProbes);
  Training = {noteModule, noteChunk};
  std::atexit(appendRun);
}
