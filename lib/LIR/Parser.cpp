// Reads LIR's text form, a line at a time. Blocks and values may be named
// before they are defined, and a first pass finds the names of the functions.

#include "LIR/Parser.h"

#include "LIR/LineReader.h"
#include "LIR/Syntax.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"

using namespace luac;
using namespace luac::lir;
using llvm::StringRef;

/// promote-locals makes room for every slot up to the highest.
static constexpr uint32_t MaxSlot = 1 << 20;

namespace {

class Parser : public LineReader {
public:
  Parser(Program &P, ProgramSource &Source) : P(P), Source(Source) {}

  void declareFunction();
  void parseLine();
  void finishFunction();

private:
  template <class T, size_t N>
  std::optional<T> word(const syntax::Word<T> (&)[N]);
  template <size_t N>
  std::optional<unsigned> word(const std::string_view (&)[N]);
  template <class T, size_t N>
  void parseTraits(T &Object, const syntax::Word<bool T::*> (&All)[N]);
  template <class Action> void commaList(Action ParseOne);
  std::string_view nameOf(StringRef Token);
  uint32_t lookUp(const llvm::StringMap<uint32_t> &Known, const char *What);
  uint32_t setting(StringRef Name);

  TypeSet parseTypes();
  Guess parseGuess(Guess Otherwise);
  std::string parseString();
  std::optional<ConstantId> parseLibraryName(StringRef Name) const;
  ConstantId parseConstant();
  std::vector<ConstantId> parseKeys();
  void parseVariable();
  void parseConstructor();
  void parseFunction();

  lir::Block *parseBlockName();
  void startBlock(lir::Block *B);
  Value *parseUse();
  Value *parseDefinition();
  void parseLabel();
  uint32_t parseAttribute(attr::Kind Kind);
  void parseGuesses(Guesses &Likely);
  Edge parseEdge();
  void parseModifiers(Instr &I);
  void parseInstr();

  Program &P;
  ProgramSource &Source;
  llvm::StringMap<uint32_t> Functions, Variables;

  // About the current function.
  Function *F = nullptr;
  llvm::StringMap<lir::Block *> Blocks;
  llvm::StringMap<Value *> Values;
  llvm::StringMap<Site *> Sites;
  /// The line on which each block and value is first mentioned.
  llvm::StringMap<unsigned> Mentions;
};

} // namespace

//===--- Words ------------------------------------------------------------===//

template <class T, size_t N>
std::optional<T> Parser::word(const syntax::Word<T> (&All)[N]) {
  for (auto [Means, Text] : All)
    if (accept(Text))
      return Means;
  return std::nullopt;
}

template <size_t N>
std::optional<unsigned> Parser::word(const std::string_view (&All)[N]) {
  for (unsigned I = 0; I < N; ++I)
    if (accept(All[I]))
      return I;
  return std::nullopt;
}

template <class T, size_t N>
void Parser::parseTraits(T &Object, const syntax::Word<bool T::*> (&All)[N]) {
  static const T Default{};
  while (auto Member = word(All))
    Object.**Member = !(Default.**Member);
}

template <class Action> void Parser::commaList(Action ParseOne) {
  do
    ParseOne();
  while (accept(","));
}

/// Without the sigil, and without the number that made it unique.
std::string_view Parser::nameOf(StringRef Token) {
  StringRef Name = Token.substr(1), Stem = Name.rtrim("0123456789");
  if (Stem.empty() || Stem.consume_back("."))
    Name = Stem;
  return P.keep(Name.str());
}

uint32_t Parser::lookUp(const llvm::StringMap<uint32_t> &Known,
                        const char *What) {
  if (!Known.contains(peek()))
    failExpecting(What);
  return Known.lookup(next());
}

/// `name=number`, which may be left out for zero.
uint32_t Parser::setting(StringRef Name) {
  if (!accept(Name))
    return 0;
  expect("=");
  return number();
}

TypeSet Parser::parseTypes() {
  TypeSet All;
  do {
    if (std::optional<TypeSet> One = word(syntax::Types))
      All |= *One;
    else
      failExpecting("a type");
  } while (accept("|"));
  return All;
}

Guess Parser::parseGuess(Guess Otherwise) {
  if (!accept("~"))
    return Otherwise;
  TypeSet Types = parseTypes();
  return {Types, accept("?")};
}

std::string Parser::parseString() {
  StringRef Text = peek();
  if (!Text.consume_front("\"") || !Text.consume_back("\""))
    failExpecting("a string");
  next();
  std::string Bytes;
  while (!Text.empty()) {
    uint8_t Byte = Text.front();
    if (Text.starts_with("\\\\") ||
        (Byte == '\\' && !Text.substr(1, 2).getAsInteger(16, Byte)))
      Text = Text.substr(Text[1] == '\\' ? 1 : 2);
    Text = Text.substr(1);
    Bytes += static_cast<char>(Byte);
  }
  return Bytes;
}

std::optional<ConstantId> Parser::parseLibraryName(StringRef Name) const {
  if (std::optional<Library> Found = findLibrary(Name, P.language()))
    return ConstantPool::library(*Found);
  for (unsigned N = 0; N < NumBuiltins; ++N)
    if (Name == StringRef(builtinInfo(Builtin(N), P.language()).Symbol))
      return ConstantPool::builtin(Builtin(N));
  return std::nullopt;
}

ConstantId Parser::parseConstant() {
  static constexpr syntax::Word<ConstantId> Simple[] = {
      {ConstantPool::NilId, "nil"},
      {ConstantPool::FalseId, "false"},
      {ConstantPool::TrueId, "true"}};
  StringRef Text = peek();
  if (Text.starts_with("\""))
    return P.Constants.string(parseString());
  if (Text.starts_with("@"))
    return P.Constants.function(lookUp(Functions, "a function"));
  if (std::optional<ConstantId> Found = word(Simple))
    return *Found;

  std::optional<ConstantId> Found;
  if (Text.consume_front("#"))
    Found = parseLibraryName(Text);
  else if (int64_t Whole = 0; !Text.getAsInteger(10, Whole))
    Found = P.Constants.integer(Whole);
  else if (double Real = 0; !Text.empty() && llvm::to_float(Text, Real))
    Found = P.Constants.number(Real);
  if (!Found)
    failExpecting("a value");
  next();
  return Found.value_or(ConstantPool::NilId);
}

//===--- The program's tables ---------------------------------------------===//

std::vector<ConstantId> Parser::parseKeys() {
  std::vector<ConstantId> Keys;
  expect("{");
  if (peek() != "}")
    commaList([&] { Keys.push_back(P.Constants.string(parseString())); });
  expect("}");
  return Keys;
}

/// variable $name storage trait... : types [= constant]
void Parser::parseVariable() {
  Variables[peek()] = P.Variables.size();
  Variable &New = P.Variables.emplace_back();
  New.Name = nameOf(next());
  New.In = Variable::Storage(word(syntax::Storages).value_or(Variable::Boxed));
  parseTraits(New, syntax::VariableTraits);
  if (accept(":"))
    New.Type = parseTypes();
  if (accept("="))
    New.Known = parseConstant();
}

/// constructor number {key, ...} setting...
void Parser::parseConstructor() {
  if (number() != P.Constructors.size())
    fail("constructors are numbered in order, from 0");
  Constructor &New = P.Constructors.emplace_back();
  New.Keys = parseKeys();
  New.NumGiven = setting("given");
  New.ArraySize = setting("array");
  New.SpareSlots = setting("spare");
  New.Record = setting("record");
  if (New.Record > P.Records.size() || New.NumGiven > New.Keys.size())
    fail("the constructor has no such record or fields");
  if (accept("data")) {
    expect("=");
    New.Data = parseString();
  }
}

void Parser::declareFunction() {
  if (!accept("function"))
    return;
  if (!Functions.try_emplace(peek(), P.Functions.size()).second)
    fail("'" + peek() + "' is defined twice");
  P.newFunction().Name = nameOf(next());
}

/// function @name trait... [returns number: types] [captures $name, ...]
void Parser::parseFunction() {
  finishFunction();
  F = &P.Functions[lookUp(Functions, "a function")];
  parseTraits(*F, syntax::FunctionTraits);
  if (F->IsMain)
    P.Mains.push_back(F->Id);
  if (accept("returns")) {
    F->ResultCount = number();
    expect(":");
    F->ResultType = parseTypes();
  }
  if (accept("captures"))
    commaList([&] { F->Upvalues.push_back(lookUp(Variables, "a variable")); });
}

void Parser::finishFunction() {
  if (!F || !F->IsReachable)
    return;
  for (const auto &[Name, B] : Blocks)
    if (B->Number == NoId)
      failAt(Mentions[Name], "'" + Name + "' is not defined");
  for (const auto &[Name, V] : Values)
    if (!V->Def && !V->ParamOf)
      failAt(Mentions[Name], "'" + Name + "' is not defined");
  if (F->Blocks.empty() || F->front().Params.empty())
    fail(
        "a function needs a first block, whose first parameter is its closure");
  else if (!F->Blocks.back()->isTerminated())
    fail("the last block has no terminator");
  if (Fault.empty()) {
    F->relink();
    for (const Value *Param : llvm::drop_begin(F->front().Params))
      F->ParamTypes.push_back(Param->Type);
  }
  Blocks.clear();
  Values.clear();
  Sites.clear();
  Mentions.clear();
}

//===--- Code -------------------------------------------------------------===//

lir::Block *Parser::parseBlockName() {
  if (!peek().starts_with("^"))
    failExpecting("a block");
  Mentions.try_emplace(peek(), line());
  lir::Block *&Known = Blocks[peek()];
  std::string_view Name = nameOf(next());
  return Known = Known ? Known : F->newBlock(Name);
}

void Parser::startBlock(lir::Block *B) {
  if (B->Number != NoId)
    fail("the block is defined twice");
  if (!F->Blocks.empty() && !F->Blocks.back()->isTerminated())
    fail("the block before has no terminator");
  B->Number = F->Blocks.size();
  F->Blocks.push_back(B);
}

Value *Parser::parseUse() {
  if (!peek().starts_with("%"))
    return F->constant(P.Constants, parseConstant());
  Mentions.try_emplace(peek(), line());
  Value *&Known = Values[peek()];
  if (!Known)
    Known = F->newValue(types::Any);
  Known->Name = nameOf(next());
  return Known;
}

/// %name: types [~guess]
Value *Parser::parseDefinition() {
  if (!peek().starts_with("%"))
    failExpecting("the name of a value");
  Value *V = parseUse();
  if (V->Def || V->ParamOf)
    fail("the value is defined twice");
  expect(":");
  V->Type = parseTypes();
  V->Likely = parseGuess({});
  return V;
}

/// ^name [(definition, ...)] [frequency] [generic] :
void Parser::parseLabel() {
  if (!F->IsReachable)
    fail("an unreachable function has no blocks");
  lir::Block *B = parseBlockName();
  startBlock(B);
  if (accept("(")) {
    commaList([&] { B->Params.emplace_back(parseDefinition())->ParamOf = B; });
    expect(")");
  }
  if (std::optional<unsigned> Runs = word(syntax::Frequencies))
    B->Runs = Frequency(*Runs);
  B->IsGeneric = accept("generic");
  expect(":");
}

uint32_t Parser::parseAttribute(attr::Kind Kind) {
  expect("=");
  if (Kind & (attr::Types | attr::Hint))
    return parseTypes().mask();
  if (Kind == attr::Key)
    return P.Constants.string(parseString());
  if (Kind == attr::Known)
    return parseConstant();
  if (Kind == attr::Variable)
    return lookUp(Variables, "a variable");
  if (Kind == attr::Function)
    return lookUp(Functions, "a function");
  uint32_t Number = number();
  if ((Kind == attr::Record && Number - 1 >= P.Records.size()) ||
      (Kind == attr::Constructor && Number >= P.Constructors.size()))
    fail("no such record or constructor");
  if (Kind == attr::Slot && Number > MaxSlot)
    fail("the slot's number is too large");
  return Number;
}

void Parser::parseGuesses(Guesses &Likely) {
  while (!accept("}") && Fault.empty()) {
    if (accept("record"))
      Likely.Record = parseAttribute(attr::Record);
    else if (std::optional<Hunch> Which = word(syntax::Hunches))
      Likely.set(*Which);
    else
      Likely.Callees.push_back(parseConstant());
  }
}

Edge Parser::parseEdge() {
  Edge New = {parseBlockName()};
  if (accept("(")) {
    commaList([&] { New.Args.push_back(parseUse()); });
    expect(")");
  }
  return New;
}

/// What follows the operands, up to the edges.
void Parser::parseModifiers(Instr &I) {
  I.Rest = Tail(word(syntax::Tails).value_or(0));
  while (std::optional<attr::Kind> Kind = word(syntax::Attributes)) {
    if (!(I.info().Attributes & *Kind))
      return fail("'" + StringRef(I.info().Name) + "' has no such attribute");
    I.set({*Kind, parseAttribute(*Kind)});
  }
  for (auto [Kind, Text] : syntax::Attributes) {
    bool IsOptional = I.isCall() || Kind == attr::Cache ||
                      (Kind == attr::Known && I.may(effect::Free));
    if ((I.info().Attributes & Kind) && I.get(Kind) == NoId && !IsOptional)
      failExpecting("'" + StringRef(Text) + "='");
  }
  while (std::optional<Flag> Which = word(syntax::Flags))
    I.set(*Which);
  if (accept("{"))
    parseGuesses(I.Likely);
  if (accept("keeping"))
    commaList([&] { I.Kept.push_back(parseUse()); });
}

static bool startsValue(StringRef Token) {
  return Token == "nil" || Token == "true" || Token == "false" ||
         Token == "inf" || Token.find_first_of("%\"@#-0123456789") == 0;
}

/// [definition, ... =] opcode[.operator] [operand, ...] modifiers [edges]
/// [line number]
void Parser::parseInstr() {
  llvm::SmallVector<Value *, 1> Results;
  if (peek().starts_with("%")) {
    commaList([&] { Results.push_back(parseDefinition()); });
    expect("=");
  }
  auto [Name, Operator] = peek().split('.');
  const OpcodeInfo *Info =
      std::ranges::find(Opcodes, std::string_view(Name), &OpcodeInfo::Name);
  const auto *Event = llvm::find(syntax::Operators, std::string_view(Operator));
  if (Info == std::end(Opcodes) || F->Blocks.empty() ||
      (Info->Attributes & attr::Operator ? Event == std::end(syntax::Operators)
                                         : !Operator.empty()))
    return failExpecting(F->Blocks.empty() ? "a block" : "an instruction");
  next();

  Instr &I = F->AllInstrs.emplace_back(Op(Info - Opcodes));
  I.Parent = F->Blocks.back();
  I.Parent->Instrs.push_back(&I);
  for (Value *Result : I.Results = Results)
    Result->Def = &I;
  if (!Operator.empty())
    I.set(lir::Event(Event - syntax::Operators));
  if (startsValue(peek()))
    commaList([&] {
      Operand &New = I.Operands.emplace_back(parseUse());
      New.Likely = parseGuess(New->Likely);
    });
  parseModifiers(I);

  if (accept("then") || peek().starts_with("^")) {
    I.Successors.push_back(parseEdge());
  } else if (I.isGuard()) {
    lir::Block *Passed = F->newBlock("passed");
    Passed->Runs = I.Parent->Runs;
    Passed->IsGeneric = I.Parent->IsGeneric;
    startBlock(Passed);
    I.Successors.push_back({Passed});
  }
  if (accept("else"))
    I.Successors.push_back(parseEdge());

  StringRef Line = accept("line") ? next() : "";
  Site *&Known = Sites[Line];
  if (!Known || Line.empty()) {
    Site &New = P.Sites.emplace_back(Site{F->Id});
    Line.consumeInteger(10, New.Line);
    Known = &New;
  }
  if (accept("exposes") && next().getAsInteger(10, Known->LiveEnd))
    fail("expected a number of slots");
  I.Where = Known;
}

void Parser::parseLine() {
  if (accept("dialect")) {
    if (const LangStandard *Standard = findLangStandard(next()))
      Source.Language = Standard->Options;
    else
      fail("no such dialect");
  } else if (accept("links")) {
    while (!peek().empty())
      P.Facts.RuntimeParts.push_back(P.keep(next().str()));
  } else if (accept("proved")) {
    parseTraits(P.Facts, syntax::Facts);
  } else if (accept("sees")) {
    parseTraits(P.Sees, syntax::Reflections);
  } else if (accept("variable")) {
    parseVariable();
  } else if (accept("record")) {
    if (number() != P.Records.size() + 1)
      fail("records are numbered in order, from 1");
    P.Records.push_back({parseKeys(), setting("capacity")});
  } else if (accept("constructor")) {
    parseConstructor();
  } else if (accept("function")) {
    parseFunction();
  } else if (F && peek().starts_with("^")) {
    parseLabel();
  } else if (F && !peek().empty()) {
    parseInstr();
  }
  if (!peek().empty())
    fail("unexpected '" + peek() + "'");
}

llvm::Expected<std::unique_ptr<Program>>
lir::parseProgram(StringRef Text, ProgramSource &Source) {
  auto P = std::make_unique<Program>(Program{Source, {}});
  Parser Reader(*P, Source);
  llvm::SmallVector<StringRef> Lines;
  Text.split(Lines, '\n');
  for (auto Step : {&Parser::declareFunction, &Parser::parseLine}) {
    for (auto [N, Line] : llvm::enumerate(Lines)) {
      Reader.start(Line, N + 1);
      (Reader.*Step)();
    }
  }
  Reader.finishFunction();
  if (!Reader.Fault.empty())
    return llvm::createStringError(Reader.Fault);
  Source.Modules.resize(std::max<size_t>(P->Mains.size(), 1));
  return P;
}
