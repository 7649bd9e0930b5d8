// string.dump. Compiled and evaluated functions both keep their chunk's text,
// so a dump is source. For an inner function, it is the function's own text
// after a line that declares what it takes from outside. Upvalues are numbered
// by first mention, so they keep their order.

#include "eval/DumpFormat.h"
#include "eval/EvalFrame.h"
#include "eval/Parse.h"
#include "execution/StackLevel.h"
#include "meta/Metatable.h"
#include "objects/StringBuilder.h"
#include "stdlib/Arguments.h"
#include "stdlib/Members.h"

#include <algorithm>
#include <cinttypes>
#include <cmath>
#include <unordered_set>

using namespace luac;
using namespace luac::rt;
using namespace luac::rt::eval;

namespace {
struct Workspace : ParsedText {
  std::unordered_set<const VarDecl *> Declared;
};
} // namespace

//===--- Literals ---------------------------------------------------------===//

/// Exact, and with no radix point for the locale to change.
static void appendFloat(StringBuilder &Out, double Number) {
  constexpr int Digits = std::numeric_limits<double>::digits;
  if (Number < 0)
    Out.append('-');
  if (std::isinf(Number))
    return Out.append("1e999");
  int Exponent;
  double Fraction = std::frexp(std::fabs(Number), &Exponent);
  Out.appendFormat("0x%" PRIx64 "p%d",
                   static_cast<uint64_t>(std::ldexp(Fraction, Digits)),
                   Exponent - Digits);
}

static void appendQuoted(StringBuilder &Out, std::string_view Bytes) {
  Out.append('"');
  for (char C : Bytes) {
    if (C == '"' || C == '\\' || C == '\n' || C == '\r')
      Out.appendFormat("\\%03d", C);
    else
      Out.append(C);
  }
  Out.append('"');
}

static void appendLiteral(StringBuilder &Out, const Expr *E) {
  if (const auto *Flag = dyn_cast<BoolExpr>(E))
    Out.append(Flag->Value ? "true" : "false");
  else if (const auto *Integer = dyn_cast<IntegerExpr>(E))
    Out.appendFormat("0x%" PRIx64, static_cast<uint64_t>(Integer->Value));
  else if (const auto *Float = dyn_cast<FloatExpr>(E))
    appendFloat(Out, Float->Value);
  else if (const auto *Text = dyn_cast<StringExpr>(E))
    appendQuoted(Out, Text->Value);
  else
    Out.append("nil");
}

//===--- Inner functions --------------------------------------------------===//

static bool contains(SourceRange Range, SourceLocation Loc) {
  return Loc >= Range.Begin && Loc < Range.End;
}

static void declareOuterVariables(StringBuilder &Out, Workspace &Work,
                                  const FunctionDecl *Function) {
  for (const VarDecl *Var : Function->Upvalues)
    Out.appendFormat("local %s;", Var->Name.data());
  for (const NameExpr *Use : Work.Tree.OuterConstantUses) {
    const VarDecl *Var = Use->Var;
    if (!contains(Function->Range, Use->Range.Begin) ||
        contains(Function->Range, Var->Loc) ||
        !Work.Declared.insert(Var).second)
      continue;
    Out.appendFormat("local %s <const> =", Var->Name.data());
    appendLiteral(Out, Var->Constant);
    Out.append(';');
  }
}

static String *dumpInnerFunction(Workspace &Work, Dump Whole,
                                 SourceLocation Begin) {
  Work.parse(Whole.Text, Whole.Name, /*HasLimits=*/false);
  const FunctionDecl *Function = *std::ranges::lower_bound(
      Work.Tree.InnerFunctions, Begin, {},
      [](const FunctionDecl *Decl) { return Decl->Range.Begin; });
  Whole.FirstLine = Work.Buffer->lineColumn(Begin).Line;

  StringBuilder Text;
  declareOuterVariables(Text, Work, Function);
  // Only a local function's first line can be other than its keyword's.
  if (Function->Name.empty())
    Text.append("return ");
  else if (Function->Line != Whole.FirstLine)
    Text.append("local ");
  Text.append({Whole.Text.data() + Begin, Function->Range.End - Begin});
  Whole.Text = Text.view();
  return Whole.encode();
}

static bool isStripped(const FunctionInfo &Info) {
  return (Info.Flags & FunctionIsEvaluated) &&
         static_cast<const Prototype &>(Info).Extra.IsStripped;
}

LUAC_BUILTIN(string_dump) {
  const FunctionInfo *Info = checkType(A, 1, Tag::Function).asFunction()->Info;
  if (!Info)
    raiseLibraryError("unable to dump given function");
  if (!Info->TextSize && !(Info->Flags & FunctionIsEvaluated))
    raiseLibraryError("unable to dump a compiled function: the executable "
                      "does not carry its source text");

  Dump Whole;
  Whole.IsStripped =
      (A[2].isTruthy() && Dialect.DumpCanStrip) || isStripped(*Info);
  Whole.Name = Whole.IsStripped ? "" : sourceOf(*Info);
  Whole.Text = {Info->Text.get(), Info->TextSize};
  size_t Skipped = filePrefixLength(Whole.Text);
  Whole.Text.remove_prefix(Skipped);
  if (!Info->Line)
    return Value(Whole.encode());

  String *Result = nullptr;
  withOwner<Workspace>([&](Workspace &Work) {
    Result = dumpInnerFunction(Work, Whole, Info->TextOffset - Skipped);
  });
  return Value(Result);
}

LUAC_ENTRY void luac_open_dump() {
  installMembers<luac::LibraryPart::Dump>(stringMethods());
}
