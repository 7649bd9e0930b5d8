// The Lua IR as text, with what the analyses found. After a result, `:` gives
// its proved types and `~` its likely ones.

#include "ABI/Layout.h"
#include "Analysis/Passes.h"
#include "Basic/DumpText.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/raw_ostream.h"

using namespace luac;
using namespace luac::lir;
using llvm::ListSeparator;

namespace {

class Printer {
public:
  Printer(const Program &P, std::string &Text) : P(P), Out(Text) {}
  void printFunction(FunctionId Id);

private:
  void printTypes(TypeSet Types);
  void printName(FunctionId Id);
  void printConstant(ConstantId Id);
  void printOperation(const Instr &I);
  void printNotes(const Instr &I);
  void printInstr(const Instr &I);

  const Program &P;
  llvm::raw_string_ostream Out;
};

} // namespace

void Printer::printTypes(TypeSet Types) {
  static constexpr std::pair<TypeSet, const char *> Names[] = {
      {types::Any, "any"},         {types::Any - types::Nil, "non-nil"},
      {types::Truthy, "truthy"},   {types::Nil, "nil"},
      {types::Boolean, "boolean"}, {Tag::False, "false"},
      {Tag::True, "true"},         {types::Number, "number"},
      {types::Integer, "integer"}, {types::Float, "float"},
      {types::Box, "box"}};
  ListSeparator Or("|");
  for (auto [Set, Name] : Names) {
    if (Set.is(Types)) {
      Out << Or << Name;
      Types = Types - Set;
    }
  }
  for (; !Types.empty(); Types = Types - Types.lowest())
    Out << Or << rt::typeName(Types.lowest());
}

void Printer::printName(FunctionId Id) {
  const Function &F = P.Functions[Id];
  Out << F.Name << '@' << F.Decl->Line;
}

void Printer::printConstant(ConstantId Id) {
  Constant C = P.Constants[Id];
  switch (C.Is) {
  case Constant::Integer:
    Out << C.asInteger();
    return;
  case Constant::Float:
    Out << dumpFloat(C.asFloat());
    return;
  case Constant::String:
    Out << '"';
    Out.write_escaped(C.Text) << '"';
    return;
  case Constant::Function:
    return printName(C.asFunction());
  case Constant::Builtin:
    Out << builtinInfo(C.asBuiltin(), P.Source.Language).Symbol;
    return;
  case Constant::Library:
    Out << libraryName(C.asLibrary());
    return;
  default:
    return printTypes(C.tag());
  }
}

void Printer::printOperation(const Instr &I) {
  static constexpr const char *Ops[] = {
      "move",     "newbox",     "loadvar",   "storevar", "keepalive",
      "observe",  "getfield",   "setfield",  "getindex", "setindex",
      "newtable", "datatable",  "initindex", "initlist", "",
      "",         "not",        "length",    "concat",   "closure",
      "call",     "vararg",     "toclose",   "close",    "jump",
      "branch",   "forenter",   "fornext",   "iterate",  "return",
      "tailcall", "unreachable"};
  static constexpr const char *Events[] = {
      "add", "sub", "mul", "mod",  "pow", "div", "idiv", "band", "bor", "bxor",
      "shl", "shr", "unm", "bnot", "",    "",    "eq",   "lt",   "le"};
  static_assert(std::size(Ops) == unsigned(Op::Unreachable) + 1);
  bool IsOperator = I.Is == Op::Arithmetic || I.Is == Op::Compare;
  Out << (IsOperator ? Events[unsigned(I.Operation)] : Ops[unsigned(I.Is)]);
  if (I.Is == Op::GetField || I.Is == Op::SetField) {
    Out << " ." << P.Constants[I.Id].Text;
  } else if (I.Is >= Op::NewBox && I.Is <= Op::StoreVar) {
    static constexpr const char *Storage[] = {"copied", "boxed", "static"};
    Out << ' ' << Storage[P.Variables[I.Id].In] << ' '
        << P.Variables[I.Id].Name;
  } else if (I.Is == Op::Closure) {
    Out << ' ';
    printName(I.Id);
  } else if (I.Is == Op::NewTable) {
    ListSeparator Comma;
    Out << " {";
    for (ConstantId Key : P.Constructors[I.Id].Keys)
      Out << Comma << P.Constants[Key].Text;
    Out << '}';
  }
}

void Printer::printNotes(const Instr &I) {
  if (I.Access.Record)
    Out << " [slot " << I.Access.Slot << ']';
  else if (I.Access.IsPolymorphic)
    Out << " [polymorphic]";
  for (ConstantId Target : I.LikelyTargets) {
    Out << (I.Target == Target ? " [calls " : " [likely ");
    printConstant(Target);
    if (P.Constants[Target].Is == Constant::Function &&
        llvm::is_contained(I.Inlined, P.Constants[Target].asFunction()))
      Out << ", inlined";
    Out << ']';
  }
  if (I.Appends)
    Out << " [in place]";
  if (I.Precompiled != NoId)
    Out << " [precompiled]";
}

void Printer::printInstr(const Instr &I) {
  Out << "  ";
  ListSeparator Results, Operands;
  for (uint32_t N = 0; N < I.NumResults; ++N) {
    Out << Results << 'r' << I.Dest + N << ':';
    printTypes(I.Proved[N].Types);
    if (N == 0 && !I.Likely.Types.empty() &&
        !I.Proved[0].Types.is(I.Likely.Types)) {
      Out << '~';
      printTypes(I.Likely.Types);
    }
  }
  Out << (I.NumResults ? " = " : "");
  printOperation(I);
  Out << (I.Args.empty() && I.Successors.empty() ? "" : " ");
  for (const Operand &Arg : I.Args) {
    Out << Operands;
    if (Arg.IsConstant)
      printConstant(Arg.Id);
    else
      Out << 'r' << Arg.Id;
  }
  Out << (I.Rest == Tail::None ? "" : " ...");
  for (BlockId To : I.Successors)
    Out << Operands << 'b' << To;
  printNotes(I);
  if (I.Line)
    Out << "  -- line " << I.Line;
  Out << '\n';
}

void Printer::printFunction(FunctionId Id) {
  const Function &F = P.Functions[Id];
  Out << (F.IsTyped ? "typed function " : "function ");
  printName(Id);
  ListSeparator Params, Upvalues;
  Out << '(';
  for (uint32_t N = 0; N < F.NumParams; ++N) {
    Out << Params << F.Decl->Params[N]->Name << ':';
    printTypes(F.Params[N].Types);
  }
  Out << ')' << (F.Upvalues.empty() ? "" : " captures ");
  for (VariableId Var : F.Upvalues)
    Out << Upvalues << P.Variables[Var].Name;
  Out << "  -- " << P.module(F.Module).Path << '\n';
  for (BlockId B : F.ReachedBlocks.set_bits()) {
    Out << 'b' << B << ' ' << F.Blocks[B].Name
        << (F.Blocks[B].RunsOften ? ":\n" : " (runs seldom):\n");
    for (const Instr &I : F.Blocks[B].Instrs)
      printInstr(I);
  }
  Out << '\n';
}

std::string lir::printProgram(const Program &P) {
  std::string Text = "libraries: " + llvm::join(P.Openers, " ") + "\n\n";
  Printer Out(P, Text);
  for (FunctionId Id = 0; Id < P.Functions.size(); ++Id)
    if (P.Functions[Id].IsReachable)
      Out.printFunction(Id);
  return Text;
}
