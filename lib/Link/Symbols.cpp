#include "Link/Symbols.h"

#include "Support/Console.h"
#include "Support/Files.h"

#include "llvm/BinaryFormat/Magic.h"
#include "llvm/Object/Archive.h"
#include "llvm/Object/ELFObjectFile.h"

#include <algorithm>

using namespace llvm;
using namespace llvm::object;

namespace luac {

static constexpr StringLiteral EntryPointPrefix = "luaopen_";

static Error checkTarget(StringRef Path, const ObjectFile &Object,
                         const Triple &Target) {
  if (Triple::ArchType Arch = Object.getArch(); Arch != Target.getArch())
    return failure("'" + Path + "' was compiled for " +
                   Triple::getArchTypeName(Arch) + ", not " +
                   Target.getArchName());
  if (Object.isCOFF() != Target.isOSBinFormatCOFF())
    return failure("'" + Path + "' was not compiled for " +
                   Triple::getOSTypeName(Target.getOS()));
  return Error::success();
}

static std::vector<SymbolRef> symbolsOf(const ObjectFile &Object) {
  std::vector<SymbolRef> All;
  if (const auto *ELF = llvm::dyn_cast<ELFObjectFileBase>(&Object))
    append_range(All, ELF->getDynamicSymbolIterators());
  append_range(All, Object.symbols());
  return All;
}

Error Symbols::add(StringRef Path, MemoryBufferRef Contents,
                   const Triple &Target) {
  auto Object = ObjectFile::createObjectFile(Contents);
  if (!Object)
    return createFileError(Path, Object.takeError());
  if (Error E = checkTarget(Path, **Object, Target))
    return E;
  for (const SymbolRef &Symbol : symbolsOf(**Object)) {
    StringRef Name = expectedToOptional(Symbol.getName()).value_or("");
    uint32_t Flags = expectedToOptional(Symbol.getFlags()).value_or(0);
    if ((Flags & SymbolRef::SF_Global) &&
        (Name.starts_with("lua") || Name == "main"))
      (Flags & SymbolRef::SF_Undefined ? Imported : Defined).emplace(Name);
  }
  return Error::success();
}

Expected<Symbols> Symbols::read(StringRef Path, StringRef Contents,
                                const Triple &Target) {
  Symbols Result;
  file_magic Whole = identify_magic(Contents);
  Result.IsLibrary =
      Whole == file_magic::archive || Whole == file_magic::elf_shared_object;
  if (Whole != file_magic::archive) {
    if (Error E = Result.add(Path, {Contents, Path}, Target))
      return E;
    return Result;
  }
  auto Library = Archive::create({Contents, Path});
  if (!Library)
    return createFileError(Path, Library.takeError());
  Error Damage = Error::success();
  for (const Archive::Child &Member : (*Library)->children(Damage)) {
    Expected<MemoryBufferRef> Part = Member.getMemoryBufferRef();
    if (!Part)
      return createFileError(Path, Part.takeError());
    // Bitcode and import libraries are the linker's business.
    file_magic Kind = identify_magic(Part->getBuffer());
    if (Kind == file_magic::elf_relocatable || Kind == file_magic::coff_object)
      if (Error E = Result.add(Path, *Part, Target))
        return E;
  }
  if (Damage)
    return createFileError(Path, std::move(Damage));
  return Result;
}

Symbols Symbols::skim(StringRef Path, const Triple &Target) {
  std::string Contents = expectedToOptional(readFile(Path)).value_or("");
  return expectedToOptional(read(Path, Contents, Target)).value_or(Symbols());
}

Expected<Symbols> Symbols::ofProgram(ArrayRef<std::string> Objects,
                                     const Triple &Target) {
  Symbols Result;
  for (StringRef Object : Objects)
    if (Error E = Result.add("the program", {Object, ""}, Target))
      return E;
  return Result;
}

std::vector<std::string> Symbols::moduleEntryPoints() const {
  std::vector<std::string> Names;
  copy_if(Defined, std::back_inserter(Names),
          [](StringRef Name) { return Name.starts_with(EntryPointPrefix); });
  return Names;
}

/// As runtime/stdlib/package/Require.cpp will look for it.
bool Symbols::opens(StringRef Module) const {
  std::string Spelled = Module.str();
  std::ranges::replace(Spelled, '.', '_');
  auto [Before, After] = StringRef(Spelled).split('-');
  return defines((EntryPointPrefix + Before).str()) ||
         defines((EntryPointPrefix + After).str());
}

void Symbols::addTo(CCode &Uses) const {
  Uses.IsPresent |= !moduleEntryPoints().empty();
}

} // namespace luac
