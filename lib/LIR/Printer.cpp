#include "LIR/Printer.h"

#include "Basic/DumpText.h"
#include "LIR/Syntax.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/raw_ostream.h"

using namespace luac;
using namespace luac::lir;
using llvm::ListSeparator;

namespace {

/// Tells things of one name apart by a suffix, and numbers those with none.
class Namer {
public:
  const std::string &operator()(const void *Thing, llvm::StringRef Wish) {
    std::string &Name = Names[Thing];
    if (!Name.empty())
      return Name;
    for (char C : Wish)
      Name += llvm::isAlnum(C) || C == '.' ? C : C == ':' ? '.' : '_';
    unsigned Earlier = Uses[Name]++;
    if (Name.empty())
      Name = std::to_string(Earlier);
    else if (Earlier)
      Name += "." + std::to_string(Earlier);
    return Name;
  }

private:
  llvm::DenseMap<const void *, std::string> Names;
  llvm::StringMap<unsigned> Uses;
};

class Printer {
public:
  Printer(const Program &P, std::string &Text);

  void printTables();
  void beginFunction(const Function &F);
  void printFunction(const Function &F);
  void printName(const Function &F) { Out << '@' << Functions(&F, F.Name); }
  void printName(const lir::Block &B) { Out << '^' << Blocks(&B, B.Name); }
  void printInstr(const Instr &I);

  const Program &P;
  llvm::raw_string_ostream Out;

private:
  template <class T, size_t N>
  void printTraits(const T &Object, const syntax::Word<bool T::*> (&All)[N]);
  void printName(const Variable &V) { Out << '$' << Variables(&V, V.Name); }
  void printTypes(TypeSet Types);
  void printGuess(Guess Likely);
  void printString(llvm::StringRef Text);
  void printConstant(ConstantId Id);
  void printKeys(llvm::ArrayRef<ConstantId> Keys);
  void printUse(const Value *V);
  void printDefinition(const Value *V);
  void printAttribute(attr::Kind Kind, uint32_t Number);
  void printGuesses(const Guesses &Likely);
  void printEdge(llvm::StringRef Word, const Edge &To);
  void printLabel(const lir::Block &B);

  Namer Functions, Variables, Blocks, Values, Sites;
};

} // namespace

/// Whether a block needs no label, as it simply follows a guard's success.
static bool fallsFromGuard(const lir::Block &B) {
  if (B.Predecessors.size() != 1 || !B.Params.empty())
    return false;
  const lir::Block &Before = *B.Predecessors[0];
  return Before.Number + 1 == B.Number && Before.terminator().isGuard() &&
         Before.Successors[0] == &B && Before.Runs == B.Runs &&
         Before.IsGeneric == B.IsGeneric;
}

Printer::Printer(const Program &P, std::string &Text) : P(P), Out(Text) {
  for (const Function &F : P.Functions)
    Functions(&F, F.Name);
  for (const Variable &V : P.Variables)
    Variables(&V, V.Name);
}

template <class T, size_t N>
void Printer::printTraits(const T &Object,
                          const syntax::Word<bool T::*> (&All)[N]) {
  static const T Default{};
  for (auto [Member, Text] : All)
    if (Object.*Member != Default.*Member)
      Out << ' ' << Text;
}

void Printer::printTypes(TypeSet Types) {
  if (Types.empty())
    Out << "none";
  ListSeparator Or("|");
  for (auto [Set, Name] : syntax::Types) {
    if (Set.is(Types)) {
      Out << Or << Name;
      Types = Types - Set;
    }
  }
}

void Printer::printGuess(Guess Likely) {
  Out << '~';
  printTypes(Likely.Types);
  Out << (Likely.IsPartial ? "?" : "");
}

void Printer::printString(llvm::StringRef Text) {
  Out << '"';
  llvm::printEscapedString(Text, Out);
  Out << '"';
}

void Printer::printConstant(ConstantId Id) {
  Constant C = P.Constants[Id];
  switch (C.Is) {
  case Constant::Nil:
  case Constant::False:
  case Constant::True:
    return printTypes(C.tag());
  case Constant::Integer:
    Out << C.asInteger();
    return;
  case Constant::Float:
    Out << dumpFloat(C.asFloat());
    return;
  case Constant::String:
    return printString(C.Text);
  case Constant::Function:
    return printName(P.Functions[C.asFunction()]);
  case Constant::Builtin:
    Out << '#' << builtinInfo(C.asBuiltin(), P.language()).Symbol;
    return;
  case Constant::Library:
    Out << '#' << libraryName(C.asLibrary());
    return;
  }
}

void Printer::printKeys(llvm::ArrayRef<ConstantId> Keys) {
  Out << " {";
  llvm::interleaveComma(Keys, Out, [&](ConstantId Id) { printConstant(Id); });
  Out << '}';
}

void Printer::printUse(const Value *V) {
  if (V->isConstant())
    return printConstant(V->Const);
  Out << '%' << Values(V, V->Name);
}

void Printer::printDefinition(const Value *V) {
  printUse(V);
  Out << ": ";
  printTypes(V->Type);
  if (V->Likely != Guess() && !V->Type.isSingle())
    printGuess(V->Likely);
}

void Printer::printAttribute(attr::Kind Kind, uint32_t Number) {
  if (Kind & (attr::Types | attr::Hint))
    printTypes(TypeSet::fromMask(Number));
  else if (Kind & (attr::Key | attr::Known))
    printConstant(Number);
  else if (Kind == attr::Variable)
    printName(P.Variables[Number]);
  else if (Kind == attr::Function)
    printName(P.Functions[Number]);
  else
    Out << Number;
}

void Printer::printGuesses(const Guesses &Likely) {
  if (Likely.empty() && !Likely.Record && Likely.Callees.empty())
    return;
  ListSeparator Space(" ");
  Out << " {";
  if (Likely.Record)
    Out << Space << "record=" << Likely.Record;
  for (auto [Which, Text] : syntax::Hunches)
    if (Likely.has(Which))
      Out << Space << Text;
  for (ConstantId Callee : Likely.Callees) {
    Out << Space;
    printConstant(Callee);
  }
  Out << '}';
}

void Printer::printEdge(llvm::StringRef Word, const Edge &To) {
  Out << Word;
  printName(*To.To);
  if (To.Args.empty())
    return;
  Out << '(';
  llvm::interleaveComma(To.Args, Out, [&](const Value *V) { printUse(V); });
  Out << ')';
}

void Printer::printInstr(const Instr &I) {
  Out << "  ";
  llvm::interleaveComma(I.Results, Out,
                        [&](const Value *V) { printDefinition(V); });
  Out << (I.Results.empty() ? "" : " = ") << I.info().Name;
  if (I.info().Attributes & attr::Operator)
    Out << '.' << syntax::Operators[unsigned(I.operation())];
  Out << (I.Operands.empty() ? "" : " ");
  llvm::interleaveComma(I.Operands, Out, [&](const Operand &Use) {
    printUse(Use);
    if (Use.Likely != Use->Likely && !Use->Type.isSingle())
      printGuess(Use.Likely);
  });
  if (I.Rest != Tail::None)
    Out << ' ' << syntax::Tails[unsigned(I.Rest)];
  for (auto [Kind, Text] : syntax::Attributes) {
    if ((I.info().Attributes & Kind) && I.get(Kind) != NoId) {
      Out << ' ' << Text << '=';
      printAttribute(Kind, I.get(Kind));
    }
  }
  for (auto [Which, Text] : syntax::Flags)
    if (I.has(Which))
      Out << ' ' << Text;
  printGuesses(I.Likely);
  Out << (I.Kept.empty() ? "" : " keeping ");
  llvm::interleaveComma(I.Kept, Out, [&](const Value *V) { printUse(V); });
  if (!I.Successors.empty() && !fallsFromGuard(*I.Successors[0].To))
    printEdge(I.Successors.size() == 1 ? " " : " then ", I.Successors[0]);
  if (I.Successors.size() > 1)
    printEdge(" else ", I.Successors[1]);
  if (I.Where && I.Where->Line && !I.may(effect::Free))
    Out << " line " << Sites(I.Where, std::to_string(I.Where->Line));
  if (P.Sees.Frames && I.Where && I.exposesFrame())
    Out << " exposes " << I.Where->LiveEnd;
  Out << '\n';
}

void Printer::printLabel(const lir::Block &B) {
  printName(B);
  if (!B.Params.empty()) {
    Out << '(';
    llvm::interleaveComma(B.Params, Out,
                          [&](const Value *V) { printDefinition(V); });
    Out << ')';
  }
  if (B.Runs != Frequency::Seldom)
    Out << ' ' << syntax::Frequencies[unsigned(B.Runs)];
  Out << (B.IsGeneric ? " generic:\n" : ":\n");
}

/// Hands out the names in the order of the definitions.
void Printer::beginFunction(const Function &F) {
  Blocks = Values = Sites = {};
  for (const lir::Block *B : F.Blocks) {
    if (!fallsFromGuard(*B))
      Blocks(B, B->Name);
    for (const Value *Param : B->Params)
      Values(Param, Param->Name);
    for (const Instr *I : B->Instrs)
      for (const Value *Result : I->Results)
        Values(Result, Result->Name);
  }
}

void Printer::printFunction(const Function &F) {
  beginFunction(F);
  if (F.Decl)
    Out << "; " << P.module(F.Module).Path << ':' << F.Decl->Line << '\n';
  Out << "function ";
  printName(F);
  printTraits(F, syntax::FunctionTraits);
  if (F.ResultCount) {
    Out << " returns " << *F.ResultCount << ": ";
    printTypes(F.ResultType);
  }
  Out << (F.Upvalues.empty() ? "" : " captures ");
  llvm::interleaveComma(F.Upvalues, Out,
                        [&](VariableId Id) { printName(P.Variables[Id]); });
  Out << '\n';
  for (const lir::Block *B : F.Blocks) {
    if (!fallsFromGuard(*B))
      printLabel(*B);
    for (const Instr *I : B->Instrs)
      printInstr(*I);
  }
}

void Printer::printTables() {
  Out << "dialect " << langStandards()[P.language().Standard].Name << '\n';
  Out << "links";
  for (std::string_view Part : P.Facts.RuntimeParts)
    Out << ' ' << Part;
  Out << "\nproved";
  printTraits(P.Facts, syntax::Facts);
  if (P.Sees != Reflection()) {
    Out << "\nsees";
    printTraits(P.Sees, syntax::Reflections);
  }
  for (const Variable &V : P.Variables) {
    Out << "\nvariable ";
    printName(V);
    Out << ' ' << syntax::Storages[V.In];
    printTraits(V, syntax::VariableTraits);
    Out << ": ";
    printTypes(V.Type);
    if (V.Known != NoId) {
      Out << " = ";
      printConstant(V.Known);
    }
  }
  for (auto [N, Each] : llvm::enumerate(P.Records)) {
    Out << "\nrecord " << N + 1;
    printKeys(Each.Keys);
    Out << " capacity=" << Each.InlineCapacity;
  }
  for (auto [N, Each] : llvm::enumerate(P.Constructors)) {
    Out << "\nconstructor " << N;
    printKeys(Each.Keys);
    Out << " given=" << Each.NumGiven << " array=" << Each.ArraySize
        << " spare=" << Each.SpareSlots << " record=" << Each.Record;
    if (!Each.Data.empty()) {
      Out << " data=";
      printString(Each.Data);
    }
  }
  Out << '\n';
}

std::string lir::printProgram(const Program &P) {
  std::string Text;
  Printer Writer(P, Text);
  Writer.printTables();
  for (const Function &F : P.Functions) {
    Writer.Out << '\n';
    Writer.printFunction(F);
  }
  return Text;
}

std::string lir::printExcerpt(const Program &P, const Function &F,
                              const Block &B, const Instr *I) {
  std::string Text;
  Printer Writer(P, Text);
  Writer.beginFunction(F);
  const Block *Labelled = &B;
  while (fallsFromGuard(*Labelled))
    Labelled = Labelled->Predecessors[0];
  Writer.Out << "in ";
  Writer.printName(F);
  Writer.Out << ", after ";
  Writer.printName(*Labelled);
  if (I) {
    Writer.Out << ":\n";
    Writer.printInstr(*I);
  }
  return llvm::StringRef(Text).rtrim().str();
}
