#include "Modules/NameGuesser.h"

#include "Modules/NamePattern.h"

#include "llvm/ADT/STLExtras.h"

using llvm::StringRef;

namespace luac {

// Beyond these, a guess becomes "any text", which keeps the work linear.
static constexpr size_t MaxPatterns = 256;
static constexpr size_t MaxLength = 4096;

static StringGuess exactly(StringRef Text) {
  StringGuess Result;
  Result.add(Text.str());
  return Result;
}

static StringGuess anything() { return exactly({&AnyText, 1}); }

void StringGuess::add(std::string Pattern) {
  if (Patterns.size() >= MaxPatterns || Pattern.size() > MaxLength ||
      Pattern.find('\0') != std::string::npos)
    Pattern = AnyText;
  if (!llvm::is_contained(Patterns, Pattern))
    Patterns.push_back(std::move(Pattern));
}

void StringGuess::merge(const StringGuess &Other) {
  for (const std::string &Pattern : Other.Patterns)
    add(Pattern);
  IsLoose |= Other.IsLoose;
  UsesOwnName |= Other.UsesOwnName;
}

static StringGuess concatenate(const StringGuess &Left, StringGuess Right) {
  if (Left.Patterns.size() * Right.Patterns.size() > MaxPatterns)
    Right.Patterns = anything().Patterns;
  StringGuess Result{.Patterns = {},
                     .IsLoose = Left.IsLoose || Right.IsLoose,
                     .UsesOwnName = Left.UsesOwnName || Right.UsesOwnName};
  for (const std::string &Head : Left.Patterns)
    for (const std::string &Tail : Right.Patterns)
      Result.add(Head + Tail);
  return Result;
}

static StringRef literalOf(const Expr *E) {
  const auto *Literal = dyn_cast<StringExpr>(ignoreParens(E));
  return Literal ? StringRef(Literal->Value) : "";
}

//===--- Library values ---------------------------------------------------===//

static unsigned fieldBuiltin(StringRef Key, llvm::function_ref<unsigned()> Of) {
  static constexpr struct {
    LoadingValue Table;
    llvm::StringLiteral Key;
    LoadingValue Value;
  } Fields[] = {{GlobalsTable, "_G", GlobalsTable},
                {GlobalsTable, "require", RequireFunction},
                {GlobalsTable, "pcall", PcallFunction},
                {GlobalsTable, "xpcall", XpcallFunction},
                {GlobalsTable, "ipairs", PairsFunction},
                {GlobalsTable, "pairs", PairsFunction},
                {GlobalsTable, "string", StringTable},
                {GlobalsTable, "package", PackageTable},
                {GlobalsTable, "dofile", FileLoader},
                {GlobalsTable, "loadfile", FileLoader},
                {GlobalsTable, "arg", ArgTable},
                {GlobalsTable, "debug", DebugTable},
                {DebugTable, "getinfo", GetInfoFunction},
                {PackageTable, "config", PackageConfig},
                {PackageTable, "path", PackagePath},
                {PackageTable, "preload", PackagePreload},
                {PackageTable, "loaded", PackageLoaded}};
  for (const auto &Field : Fields)
    if (Field.Key == Key && (Of() & Field.Table))
      return Field.Value;
  return 0;
}

unsigned NameGuesser::builtins(const VarDecl *Var) {
  if (Var->Name == EnvName)
    return GlobalsTable;
  if (auto [Known, IsNew] = KnownBuiltins.try_emplace(Var, 0); !IsNew)
    return Known->second;
  unsigned Result = 0;
  for (Definition Value : Index.facts(Var).Definitions)
    if (Value.Value)
      Result |= builtins(Value.Value);
  return KnownBuiltins[Var] = Result;
}

unsigned NameGuesser::builtins(const Expr *E) {
  E = ignoreParens(E);
  if (const auto *Name = dyn_cast<NameExpr>(E))
    return Name->IsGlobal
               ? fieldBuiltin(Name->Name, [] { return GlobalsTable; })
               : builtins(Name->Var);
  if (const auto *Field = dyn_cast<IndexExpr>(E))
    return fieldBuiltin(literalOf(Field->Key),
                        [&] { return builtins(Field->Object); });
  const auto *Binary = dyn_cast<BinaryExpr>(E);
  if (Binary && Binary->Op == BinaryOp::And)
    return builtins(Binary->RHS);
  if (Binary && Binary->Op == BinaryOp::Or)
    return builtins(Binary->LHS) | builtins(Binary->RHS);
  return 0;
}

//===--- The program's own paths ------------------------------------------===//

bool NameGuesser::isFromOwnPath(const VarDecl *Var) {
  if (auto [Known, IsNew] = KnownOwnPaths.try_emplace(Var, true); !IsNew)
    return Known->second;
  const VariableFacts &Facts = Index.facts(Var);
  bool Result = !Facts.ParameterOf && !Facts.Iteration &&
                llvm::all_of(Facts.Definitions, [&](Definition Value) {
                  return Value.Value && isFromOwnPath(Value.Value);
                });
  return KnownOwnPaths[Var] = Result;
}

bool NameGuesser::isFromOwnPath(const Expr *E) {
  E = ignoreParens(E);
  if (isa<NilExpr, BoolExpr, IntegerExpr, StringExpr>(E) ||
      (builtins(E) & (PackagePath | PackageConfig)))
    return true;
  if (const auto *Name = dyn_cast<NameExpr>(E))
    return !Name->IsGlobal && isFromOwnPath(Name->Var);
  if (const auto *Unary = dyn_cast<UnaryExpr>(E))
    return isFromOwnPath(Unary->Operand);
  // As in `arg and arg[0]`, the left side is only tested.
  if (const auto *Binary = dyn_cast<BinaryExpr>(E))
    return (Binary->Op == BinaryOp::And || isFromOwnPath(Binary->LHS)) &&
           isFromOwnPath(Binary->RHS);
  if (const auto *Field = dyn_cast<IndexExpr>(E)) {
    const auto *Number = dyn_cast<IntegerExpr>(Field->Key);
    return mayBe(Field->Object, ArgTable) ? Number && Number->Value == 0
                                          : isFromOwnPath(Field->Object);
  }
  const auto *Call = dyn_cast<CallExpr>(E);
  if (!Call)
    return Index.ChunkArguments.contains(E) && !ModuleName.empty();
  if (mayBe(Call->Callee, GetInfoFunction))
    return true;
  const auto *Field = dyn_cast<IndexExpr>(Call->Callee);
  return (Call->Method ? isFromOwnPath(Call->Callee)
                       : Field && mayBe(Field->Object, StringTable)) &&
         llvm::all_of(Call->Args,
                      [&](const Expr *Arg) { return isFromOwnPath(Arg); });
}

//===--- Strings ----------------------------------------------------------===//

// local function load(name) return require(name) end; load("a")
StringGuess NameGuesser::guessParameter(const VariableFacts &Parameter) {
  const VariableFacts &Function = Index.facts(Parameter.ParameterOf);
  StringGuess Result;
  for (const CallExpr *Call : Function.Calls)
    Result.merge(guess(definitionAt(Call->Args, Parameter.ParameterIndex)));
  if (Function.Mentions != Function.Calls.size())
    Result.merge(anything());
  return Result;
}

// for _, name in ipairs{"a", "b"} do require(name) end
StringGuess NameGuesser::guessElement(const CallExpr *Iteration) {
  if (Iteration->Args.empty() || !mayBe(Iteration->Callee, PairsFunction))
    return anything();
  StringGuess Result;
  const Expr *List = ignoreParens(Iteration->Args.front());
  if (const auto *Name = dyn_cast<NameExpr>(List); Name && !Name->IsGlobal) {
    const VariableFacts &Facts = Index.facts(Name->Var);
    if (Facts.Definitions.size() == 1)
      List = Facts.Definitions.front().Value;
    if (Facts.Mentions > 1)
      Result = anything();
  }
  const auto *Table = dyn_cast_or_null<TableExpr>(List);
  if (!Table)
    return anything();
  for (const TableField &Field : Table->Fields)
    Result.merge(guess(Field.Value));
  return Result;
}

/// A variable that is defined in terms of itself sees its earlier definitions.
StringGuess NameGuesser::guessVariable(const VarDecl *Var) {
  if (auto [Known, IsNew] = KnownStrings.try_emplace(Var); !IsNew)
    return Known->second;
  auto Include = [&](const StringGuess &More) {
    KnownStrings[Var].merge(More);
  };
  const VariableFacts &Facts = Index.facts(Var);
  if (Facts.ParameterOf)
    Include(guessParameter(Facts));
  if (Facts.Iteration)
    Include(guessElement(Facts.Iteration));
  for (Definition Value : Facts.Definitions)
    Include(guess(Value));
  return KnownStrings[Var];
}

StringGuess NameGuesser::guessBinary(const BinaryExpr *Binary) {
  if (Binary->Op == BinaryOp::And)
    return guess(Binary->RHS);
  if (Binary->Op != BinaryOp::Or && Binary->Op != BinaryOp::Concat)
    return anything();
  StringGuess Left = guess(Binary->LHS);
  if (Binary->Op == BinaryOp::Concat)
    return concatenate(Left, guess(Binary->RHS));
  Left.merge(guess(Binary->RHS));
  return Left;
}

StringGuess NameGuesser::guessFormat(StringRef Format, std::span<Expr *> Args) {
  StringGuess Result = exactly("");
  for (size_t Next = 0; Format.contains('%'); ++Next) {
    auto [Text, Rest] = Format.split('%');
    Result = concatenate(Result, exactly(Text));
    if (!Rest.starts_with("s"))
      return concatenate(Result, anything());
    Result = concatenate(Result, guess(definitionAt(Args, Next)));
    Format = Rest.drop_front();
  }
  return concatenate(Result, exactly(Format));
}

/// Programs cut a module's name down to its package in many ways, but each
/// gives a prefix of the name that ends at or after a separator. This returns
/// all such prefixes. Replacement is what gsub may have turned the separators
/// into.
static StringGuess startsOf(const StringGuess &Names, StringRef Replacement) {
  StringGuess Result{.Patterns = {}, .IsLoose = true, .UsesOwnName = true};
  for (std::string Name : Names.Patterns) {
    if (Replacement == "/" || Replacement == ".")
      Name = replaceAll(Name, Replacement == "/" ? '.' : '/', Replacement);
    Result.add(Name);
    if (Name.find_first_of("./") == std::string::npos)
      Result.add("");
    for (size_t End = Name.size(); End-- > 0;)
      if (Name[End] == '.' || Name[End] == '/') {
        Result.add(Name.substr(0, End + 1));
        Result.add(Name.substr(0, End));
      }
  }
  return Result;
}

// subject:name(args), or string.name(subject, args)
StringGuess NameGuesser::guessCall(const CallExpr *Call) {
  const Expr *Subject = Call->Callee;
  std::span<Expr *> Args = Call->Args;
  StringRef Name;
  if (Call->Method) {
    Name = Call->Method->Value;
  } else if (const auto *Field = dyn_cast<IndexExpr>(Call->Callee);
             Field && !Args.empty() && mayBe(Field->Object, StringTable)) {
    Name = literalOf(Field->Key);
    Subject = Args.front();
    Args = Args.subspan(1);
  }

  if (Name == "format" && !literalOf(Subject).empty())
    return guessFormat(literalOf(Subject), Args);
  if (Name == "match" || Name == "gsub" || Name == "sub")
    if (StringGuess Whole = guess(Subject); Whole.UsesOwnName)
      return startsOf(Whole, Args.size() > 1 ? literalOf(Args[1]) : "");
  return anything();
}

StringGuess NameGuesser::guess(std::optional<Definition> Value) {
  if (!Value)
    return {};
  if (!Value->Value || Value->Position != 0)
    return anything();
  const Expr *E = ignoreParens(Value->Value);
  if (isa<NilExpr, BoolExpr>(E))
    return {};
  if (const auto *Literal = dyn_cast<StringExpr>(E))
    return exactly(Literal->Value);
  if (Index.ChunkArguments.contains(E)) {
    StringGuess Name = ModuleName.empty() ? anything() : exactly(ModuleName);
    Name.UsesOwnName = true;
    return Name;
  }
  if (const auto *Name = dyn_cast<NameExpr>(E); Name && !Name->IsGlobal)
    return guessVariable(Name->Var);
  if (const auto *Binary = dyn_cast<BinaryExpr>(E))
    return guessBinary(Binary);
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return guessCall(Call);
  return mayBe(E, PackagePath) ? exactly({&OldSearchPath, 1}) : anything();
}

} // namespace luac
