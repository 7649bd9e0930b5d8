#include "Driver/Profiles.h"

#include "Sema/Frontend.h"
#include "Support/Files.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace luac {

/// More would cost more time to build than they are likely to save.
static constexpr size_t MaxChunks = 256, MaxChunkBytes = 1 << 20;

static std::string countRuns(unsigned Count) {
  return Count == 1 ? "a run" : utostr(Count) + " runs";
}

Error Training::read(ArrayRef<std::string> Files, const InputFile &Script,
                     const LangOptions &Language, const Console &Log) {
  auto Stamp = SourceStamp::of(sys::path::filename(Script.Path),
                               makeSource(Script)->text());
  for (const std::string &File : Files) {
    Expected<std::string> Bytes = readFile(File);
    if (!Bytes)
      return Bytes.takeError();
    Expected<Profile::Tally> Runs =
        Merged.add(*Bytes, Stamp, Language.Standard);
    if (!Runs)
      return failure("cannot use '" + File +
                     "': " + toString(Runs.takeError()));
    HasRuns |= Runs->Merged > 0;
    if (Runs->Damaged)
      if (Error E = Log.warn("profile '" + File + "' is damaged; ignoring " +
                             countRuns(Runs->Damaged)))
        return E;
    if (Runs->Foreign)
      if (Error E = Log.warn("profile '" + File + "' has " +
                             countRuns(Runs->Foreign) +
                             " of another program or dialect, left unused"))
        return E;
  }
  return Error::success();
}

std::vector<std::string> Training::moduleNames() const {
  auto Names = make_first_range(Merged.Modules);
  return {Names.begin(), Names.end()};
}

static StringSet<> bundledNames(const ProgramSource &Source) {
  StringSet<> Names;
  for (const ModuleSource &Module : Source.Modules)
    Names.insert(Module.Name);
  return Names;
}

static std::string showSome(ArrayRef<std::string> Names) {
  constexpr size_t MaxShown = 3;
  std::string Text = "'" + join(Names.take_front(MaxShown), "', '") + "'";
  if (Names.size() > MaxShown)
    Text += " and " + utostr(Names.size() - MaxShown) + " more";
  return Text;
}

Error Training::check(const ProgramSource &Source, const Console &Log) const {
  std::vector<std::string> Changed, Missing;
  for (const ModuleSource &Module : Source.Modules)
    if (auto Trained = Merged.Sources.lower_bound({Module.Name, 0});
        Trained != Merged.Sources.end() && Trained->Name == Module.Name &&
        !Merged.Sources.contains(
            SourceStamp::of(Module.Name, Module.Buffer->text())))
      Changed.push_back(Module.Path);
  StringSet<> Known = bundledNames(Source);
  for (const std::string &Name : moduleNames())
    if (Known.insert(Name).second)
      Missing.push_back(Name);

  if (!Changed.empty())
    if (Error E = Log.warn("the profile is older than " + showSome(Changed) +
                           "; the functions that have changed do without it"))
      return E;
  if (Missing.empty())
    return Error::success();
  return Log.warn("cannot find " + showSome(Missing) +
                  ", which a training run required; add the folder with -I");
}

void Training::addChunks(ProgramSource &Source, const Console &Log) const {
  StringSet<> Bundled = bundledNames(Source), Covered;
  for (const auto &[Name, File] : Merged.Modules)
    if (Bundled.contains(Name))
      Covered.insert("@" + File);
  SmallVector<const decltype(Merged.Chunks)::value_type *> ByCount(
      make_pointer_range(Merged.Chunks));
  sort(ByCount, [](const auto *A, const auto *B) {
    return std::tie(B->second, A->first) < std::tie(A->second, B->first);
  });

  // It must be refused wherever `load` would refuse it.
  LangOptions Language = Source.Language;
  Language.EnforceReferenceLimits = true;
  size_t Count = 0, Bytes = 0;
  for (const auto *Entry : ByCount) {
    const auto &[Name, Text] = Entry->first;
    if (Covered.contains(Name) || Count == MaxChunks ||
        Bytes + Text.size() > MaxChunkBytes || StringRef(Name).contains('\0'))
      continue;
    auto Buffer = std::make_unique<SourceBuffer>(Name, Text);
    DiagnosticsEngine Ignored;
    std::unique_ptr<Chunk> Tree = analyzeSource(*Buffer, Language, Ignored);
    if (!Tree)
      continue;
    Source.Modules.push_back({rt::RecordedChunkMark + Text, Name, Name,
                              std::move(Buffer), std::move(Tree)});
    ++Count;
    Bytes += Text.size();
  }
  if (Count)
    Log.remark("from the profile: " + Twine(Count) + " loaded texts, " +
               Twine(Bytes) + " bytes with their comments");
}

} // namespace luac
