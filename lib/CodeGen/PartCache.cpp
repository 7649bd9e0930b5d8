#include "CodeGen/PartCache.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/ObjCopy/ConfigManager.h"
#include "llvm/ObjCopy/ObjCopy.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/BLAKE3.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Support/xxhash.h"

using namespace llvm;
using namespace luac;

//===--- Names ------------------------------------------------------------===//

static constexpr StringLiteral AnonymousPrefix = "luac.symbol.";

/// Returns the names that the program's own symbols had, by position. Only
/// those are hidden; the runtime's names mean something to the passes.
static std::vector<std::string> anonymize(Module &M) {
  std::vector<std::string> Names;
  for (GlobalValue &Symbol : M.global_values()) {
    if (Symbol.hasPrivateLinkage()) {
      Symbol.setName("");
    } else if (Symbol.hasHiddenVisibility()) {
      Names.push_back(Symbol.getName().str());
      Symbol.setName(AnonymousPrefix + Twine(Names.size() - 1));
    }
  }
  return Names;
}

static Expected<std::string> restoreNames(StringRef Object,
                                          ArrayRef<std::string> Names) {
  Expected<std::unique_ptr<object::Binary>> File =
      object::createBinary({Object, "part"});
  if (!File)
    return File.takeError();
  BumpPtrAllocator Memory;
  StringSaver Saver(Memory);
  objcopy::ConfigManager Config;
  // A pass that copies a function adds to its name.
  for (const object::SymbolRef &Symbol :
       cast<object::ObjectFile>(**File).symbols()) {
    StringRef Name = expectedToOptional(Symbol.getName()).value_or(""),
              Rest = Name;
    if (size_t Position = 0; Rest.consume_front(AnonymousPrefix) &&
                             !Rest.consumeInteger(10, Position) &&
                             Position < Names.size())
      Config.Common.SymbolsToRename[Name] = Saver.save(Names[Position] + Rest);
  }
  std::string Renamed;
  raw_string_ostream Out(Renamed);
  if (Error E = objcopy::executeObjcopyOnBinary(Config, **File, Out))
    return E;
  return Renamed;
}

//===--- Entries ----------------------------------------------------------===//

static std::string entryFor(const Module &M, const TargetMachine &Machine,
                            const CodeGenOptions &Options) {
  SmallString<0> Text;
  raw_svector_ostream Out(Text);
  WriteBitcodeToFile(M, Out);
  Out << Options.CompilerStamp << ' ' << LLVM_VERSION_STRING << ' '
      << Machine.getTargetCPU() << ' ' << Machine.getTargetFeatureString()
      << ' ' << static_cast<int>(Machine.getOptLevel()) << Options.RunsPasses
      << Options.CPU.empty();
  // Only the files that have this prefix are pruned.
  return Options.CacheFolder + "/llvmcache-" +
         toHex(BLAKE3::hash<20>(arrayRefFromStringRef(Text)),
               /*LowerCase=*/true);
}

static std::string checksumOf(StringRef Object) {
  constexpr unsigned Digits = 16;
  return utohexstr(xxh3_64bits(Object), /*LowerCase=*/true, Digits);
}

/// An entry is an object and its checksum, since a crash can leave anything.
static std::optional<std::string> load(const std::string &Entry) {
  ErrorOr<std::unique_ptr<MemoryBuffer>> File = MemoryBuffer::getFile(
      Entry, /*IsText=*/false,
      /*RequiresNullTerminator=*/false, /*IsVolatile=*/true);
  if (!File)
    return std::nullopt;
  StringRef Bytes = (*File)->getBuffer();
  StringRef Checksum = Bytes.take_back(checksumOf("").size()),
            Object = Bytes.drop_back(Checksum.size());
  return Checksum == checksumOf(Object) ? std::optional(Object.str())
                                        : std::nullopt;
}

/// It goes through a temporary file, so no build sees half of it. A cache that
/// cannot be written only costs time.
static void store(const std::string &Entry, StringRef Object) {
  consumeError(writeToOutput(Entry, [&](raw_ostream &Out) {
    Out << Object << checksumOf(Object);
    return Error::success();
  }));
}

Expected<std::string>
codegen::compileThroughCache(Module &M, const TargetMachine &Machine,
                             const CodeGenOptions &Options,
                             function_ref<Expected<std::string>()> Compile) {
  std::vector<std::string> Names = anonymize(M);
  std::string Entry;
  if (!Options.CacheFolder.empty()) {
    TimeTraceScope Timer("SearchCache");
    Entry = entryFor(M, Machine, Options);
    if (std::optional<std::string> Known = load(Entry))
      return restoreNames(*Known, Names);
  }
  Expected<std::string> Object = Compile();
  if (!Object)
    return Object.takeError();
  if (!Entry.empty())
    store(Entry, *Object);
  return restoreNames(*Object, Names);
}
