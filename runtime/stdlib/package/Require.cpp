// `require` and its four searchers.

#include "stdlib/package/Require.h"

#include "execution/Dialect.h"
#include "execution/Environment.h"
#include "execution/Program.h"
#include "operators/Operators.h"
#include "stdlib/Arguments.h"
#include "stdlib/Library.h"
#include "stdlib/Members.h"
#include "stdlib/package/SearchPath.h"

using namespace luac::rt;

Value (*luac::rt::LoadModuleFile)(const char *Path);
decltype(findInFront) *luac::rt::FindInFront;

// The program may replace the fields of `package` that start out as these.
static Table *Preload;
static String *InitialLuaPath;

/// As in the reference interpreter, a zero byte ends the name.
static String *checkModuleName(Args A) {
  return String::create(checkString(A, 1)->data());
}

static Value packageField(const char *Name) {
  return index(packageTable(), String::create(Name));
}

static Table *packageFieldTable(const char *Name) {
  Value Field = packageField(Name);
  if (!Field.isTable())
    raiseLibraryError("'package.%s' must be a table", Name);
  return Field.asTable();
}

static const char *searchersField() {
  return Dialect.HasPackageLoaders ? "loaders" : "searchers";
}

/// What a searcher returns when it has found a module in File.
static Results foundIn(Value Loader, String *File) {
  return !Dialect.RequirePassesLoaderData ? Loader
                                          : Results::of({Loader, File});
}

/// The same for a file that a profile should have the compiler bundle.
static Results foundModule(const String *Name, Value Loader, String *File) {
  if (Training.NoteModule)
    Training.NoteModule(Name->view(), File->view());
  return foundIn(Loader, File);
}

static String *findFile(std::string_view Name, const char *PathField,
                        StringBuilder &Complaint) {
  Value Path = packageField(PathField);
  if (Path.isNumber())
    Path = numberToString(Path);
  if (!Path.isString())
    raiseLibraryError("'package.%s' must be a string", PathField);
  return searchPath(Name, Path.asString()->data(), Complaint);
}

[[noreturn]] static void raiseLoadError(const String *Name, const String *File,
                                        const char *Reason) {
  raiseLibraryError("error loading module '%s' from file '%s':\n\t%s",
                    Name->data(), File->data(), Reason);
}

//===--- C modules --------------------------------------------------------===//

/// Answers as a Lua built without dynamic libraries does.
static Results refuseCLibrary(const char *, const char *) {
  const char *Reason =
      Dialect.HasCAPI
          ? "a static or Windows executable cannot load C libraries; link the "
            "module's .a or .o into it"
          : "C modules need a program compiled with -std=lua5.4";
  return Results::of(
      {Value(), String::create(Reason), String::create("absent")});
}

Results (*luac::rt::FindLinkedFunction)(const char *);
Results (*luac::rt::LoadCFunction)(const char *, const char *) = refuseCLibrary;

/// Asks Find for the function that opens a module. In a name with a hyphen,
/// either side of that may be what counts.
template <class Finder>
static Results findOpener(std::string_view Name, Finder Find) {
  auto Try = [&](std::string_view Part) {
    StringBuilder Symbol;
    Symbol.append("luaopen_");
    for (char C : Part)
      Symbol.append(C == '.' ? '_' : C);
    return Find(Symbol.finish()->data());
  };
  size_t Hyphen = std::min(Name.find('-'), Name.size());
  Results Found = Try({Name.data(), Hyphen});
  if (Found.first().isFunction() || Hyphen == Name.size())
    return Found;
  Name.remove_prefix(Hyphen + 1);
  return Try(Name);
}

/// Marks a program whose dialect has no C API, for the driver to see.
LUAC_ENTRY void luac_open_no_cmodules() {}

//===--- Searchers --------------------------------------------------------===//

LUAC_BUILTIN(search_preload) {
  String *Name = checkModuleName(A);
  Table *Loaders =
      !Dialect.PreloadIsInRegistry ? packageFieldTable("preload") : Preload;
  if (Value Loader = index(Loaders, Name); !Loader.isNil())
    return Dialect.RequireReturnsLoaderData
               ? foundIn(Loader, String::create(":preload:"))
               : Loader;
  StringBuilder Complaint;
  beginComplaint(Complaint);
  Complaint.appendFormat("no field package.preload['%s']", Name->data());
  return Value(Complaint.finish());
}

/// A program that chooses its own path may depend on the reference's exact
/// message.
static bool mentionsBundle() {
  return rawEqual(packageTable()->getField("path"), InitialLuaPath);
}

static Closure *loadBundled(const Module &Bundled) {
  Closure *Main = instantiate(Bundled);
  if (hasEnvironment(Main))
    setEnvironment(Main, threadGlobals());
  return Main;
}

static Results loadFromFile(const String *Name, String *File) {
  if (!LoadModuleFile)
    raiseLoadError(Name, File,
                   "this program cannot load Lua files; compile the module "
                   "into it with --module");
  Value Loaded = LoadModuleFile(File->data());
  if (!Loaded.isFunction())
    raiseLoadError(Name, File, Loaded.asString()->data());
  return foundModule(Name, Loaded, File);
}

/// A program that lacks the evaluator has put no folder first that the compiler
/// did not search.
static String *findOverride(const String *Name, const Module *Bundled) {
  Value Path = packageTable()->getField("path");
  if (!FindInFront || !Path.isString() || mentionsBundle())
    return nullptr;
  return FindInFront(Name->view(), Path.asString()->data(),
                     InitialLuaPath->view(), Bundled);
}

LUAC_BUILTIN(search_lua) {
  String *Name = checkModuleName(A);
  for (const Module &Bundled : bundledModules().subspan(1)) {
    if (!Bundled.Name->equals(Name))
      continue;
    if (String *File = findOverride(Name, &Bundled))
      return loadFromFile(Name, File);
    return foundModule(Name, loadBundled(Bundled), pathOf(Bundled));
  }
  if (FindLinkedFunction) {
    if (String *File = findOverride(Name, nullptr))
      return loadFromFile(Name, File);
    if (Results Linked = findOpener(Name->view(), FindLinkedFunction);
        Linked.size())
      return Linked;
  }

  StringBuilder Complaint;
  if (mentionsBundle()) {
    beginComplaint(Complaint);
    Complaint.appendFormat("no module '%s' in the executable's bundle",
                           Name->data());
  }
  String *File = findFile(Name->view(), "path", Complaint);
  if (!File)
    return Value(Complaint.finish());
  return loadFromFile(Name, File);
}

static Results searchCLibrary(const String *Name, std::string_view Library) {
  StringBuilder Complaint;
  String *File = findFile(Library, "cpath", Complaint);
  if (!File)
    return Value(Complaint.finish());
  Results Loaded = findOpener(Name->view(), [&](const char *Symbol) {
    return LoadCFunction(File->data(), Symbol);
  });
  if (Loaded.first().isFunction())
    return foundIn(Loaded.first(), File);
  // A package's library need not have each of its modules.
  if (Library == Name->view() || Loaded[2].asString()->view() != "init")
    raiseLoadError(Name, File, Loaded[1].asString()->data());
  Complaint.truncate(0);
  Complaint.appendFormat("no module '%s' in file '%s'", Name->data(),
                         File->data());
  return Value(Complaint.finish());
}

LUAC_BUILTIN(search_c) {
  String *Name = checkModuleName(A);
  return searchCLibrary(Name, Name->view());
}

/// Looks for "a.b" in the library of "a".
LUAC_BUILTIN(search_c_root) {
  String *Name = checkModuleName(A);
  size_t Dot = Name->view().find('.');
  if (Dot == std::string_view::npos)
    return {};
  return searchCLibrary(Name, {Name->data(), Dot});
}

LUAC_VALUE(package_searchers) {
  const Value Functions[] = {luac_builtin_search_preload,
                             luac_builtin_search_lua, luac_builtin_search_c,
                             luac_builtin_search_c_root};
  Table *Searchers = Table::create(std::size(Functions));
  for (size_t I = 0; I < std::size(Functions); ++I)
    Searchers->setElement(I, Functions[I]);
  return Searchers;
}

LUAC_VALUE(package_path) { return InitialLuaPath = initialLuaPath(); }
LUAC_VALUE(package_cpath) { return initialCPath(); }
LUAC_VALUE(package_preload) { return Preload = Table::create(); }

Table *luac::rt::packageTable() {
  static Table *Package;
  if (Package)
    return Package;
  Table *New = Table::create(0, 8);
  installMembers<luac::LibraryPart::Searchers>(New);
  return Package = New;
}

//===--- require ----------------------------------------------------------===//

namespace {
struct Loader {
  Value Function, Data;
};
} // namespace

// Not inlined, so that its buffer is off the stack while the module runs.
[[gnu::noinline]] static Loader findLoader(String *Name) {
  Table *Searchers = packageFieldTable(searchersField());
  StringBuilder Complaints;
  for (int64_t I = 1;; ++I) {
    Value Searcher = Searchers->getInteger(I);
    if (Searcher.isNil())
      raiseLibraryError("module '%s' not found:%s", Name->data(),
                        Complaints.finish()->data());
    Results Found = call(Searcher, Name);
    Value Answer = Found.first();
    if (Answer.isFunction())
      return {Answer, Found[1]};
    if (Answer.isString() || Answer.isNumber()) {
      if (Dialect.RequireSeparatesComplaints)
        Complaints.append("\n\t");
      Complaints.appendValue(Answer);
    }
  }
}

/// What the older module system keeps in `package.loaded` for a module that has
/// not finished loading.
static Value unfinishedMark() { return Value::lightUserdata(&Preload); }

LUAC_BUILTIN(require) {
  String *Name = checkModuleName(A);
  Table *Loaded = loadedModules();
  Value Known = index(Loaded, Name), Unset;
  if (Known.isIdentical(unfinishedMark()))
    raiseLibraryError("loop or previous error loading module '%s'",
                      Name->data());
  if (Known.isTruthy())
    return Known;

  auto [Function, Data] = findLoader(Name);
  Value Result;
  if (Dialect.RequireDetectsLoops) {
    setIndex(Loaded, Name, Unset = unfinishedMark());
    Result = call(Function, Name).first();
  } else {
    Result = call(Function, checkString(A, 1), Data).first();
  }
  if (!Result.isNil())
    setIndex(Loaded, Name, Result);
  Result = index(Loaded, Name);
  if (Result.isIdentical(Unset))
    setIndex(Loaded, Name, Result = Value::boolean(true));
  return Dialect.RequireReturnsLoaderData ? Results::of({Result, Data})
                                          : Result;
}

LUAC_ENTRY void luac_open_require() {
  installMembers<luac::LibraryPart::Require>();
}
