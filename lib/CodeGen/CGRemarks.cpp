// -Rpass and -Rpass-missed. Each remark describes what the fast track has just
// been given, so it cannot drift from the code.

#include "ABI/Layout.h"
#include "CodeGen/Activation.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace luac::codegen;
using luac::TypeSet;
using luac::lir::Op;
using luac::rt::Event;
namespace lir = luac::lir;

static constexpr bool Done = false, Missed = true;

void CodeGenModule::remarkOnGlobals() {
  if (P.AreGlobalsClosed || P.DoorModule >= P.Source.Modules.size())
    return;
  std::string Text =
      P.Door.End
          ? "this lets code that the compiler cannot see change globals and "
            "libraries, so each use of one is checked; bundle every module, "
            "load only constants, and do not pass _G, debug or package around"
          : "each use of a global or a library is checked, because the program "
            "can reach the debug library's functions and upvalues, setfenv, or "
            "C code";
  Remarks.push_back(
      {P.DoorModule, P.Door.Begin, P.Door.End, Missed, "global", Text});
}

void Activation::remark(bool IsMissed, std::string_view Topic,
                        const Twine &Text) {
  if (F.Module < P.Source.Modules.size())
    CGM.Remarks.push_back({F.Module, Current->Range.Begin, Current->Range.End,
                           IsMissed, Topic, Text.str()});
}

/// Such as "a string or a table".
static std::string describeTypes(TypeSet Types) {
  SmallVector<std::string> Names;
  for (; !Types.empty(); Types = Types - Types.lowest())
    if (std::string Name =
            std::string("a ") + luac::rt::typeName(Types.lowest());
        !is_contained(Names, Name))
      Names.push_back(Name);
  return join(Names, " or ");
}

static std::string operandName(const lir::Instr &I, size_t N,
                               const char *Otherwise) {
  return std::string(I.Names[N].empty() ? Otherwise : I.Names[N]);
}

void Activation::remarkOnOperator() {
  static constexpr const char *Symbols[] = {
      "+", "-", "*", "%", "^", "/", "//", "&", "|", "~", "<<", ">>", "-", "~"};
  bool Compares = Current->Is == Op::Compare;
  std::string What =
      Compares ? "this comparison"
               : std::string("'") + Symbols[unsigned(Current->Operation)] + "'";
  if (Current->IsOverloaded)
    return remark(!inlines(*Current), "arithmetic",
                  inlines(*Current)
                      ? "the metamethod of " + What + " is inlined"
                      : What + " calls a metamethod; a short one of arithmetic "
                               "would be inlined");
  for (size_t N : {0, 1}) {
    if (Assumed[N].isSingle() && Assumed[N].is(types::Number))
      continue;
    std::string Name = operandName(*Current, N, "an operand");
    TypeSet Other =
        Current->Args[N].Likely.Types - types::Number - types::Falsy;
    if (IsGeneric && !Other.empty() && !(Compares && Other.is(types::String)))
      return remark(Missed, "arithmetic",
                    What + " calls the runtime, because " + Name + " may be " +
                        describeTypes(Other) +
                        "; convert it once, with tonumber");
    if (!IsGeneric && P.Source.Language.HasIntegers)
      return remark(Missed, "arithmetic",
                    What + " has to test whether " + Name +
                        " is an integer or a float; keep it to one kind, as by "
                        "starting a sum of floats at 0.0");
  }
  if (IsGeneric)
    return;
  TypeSet Both = Assumed[0] | Assumed[1];
  remark(Done, "arithmetic",
         What + " works on unboxed " +
             (Both.is(types::Integer) ? "integers"
              : Both.is(types::Float) ? "floats"
                                      : "numbers") +
             (Exit.Block ? ", after a check" : ""));
}

void Activation::remarkOnField() {
  if (Current->accessesGlobal() || Assumed[0].is(types::String))
    return;
  std::string Field =
      "field '" + std::string(P.Constants[Current->Id].Text) + "'";
  std::string Table = operandName(*Current, 0, "its table");
  if (IsGeneric)
    remark(Missed, "field",
           Field + " is found by the runtime, because " + Table +
               " may not be a table; keep that to one type");
  else if (Current->Access.Record)
    remark(Done, "field", Field + " is in a fixed slot");
  else if (Current->Args[0].Likely.IsPartial)
    remark(Missed, "field",
           Field +
               " is found through a cache, because the compiler cannot see "
               "what made " +
               Table + "; make it with a constructor that names its fields");
  else if (Current->Access.IsPolymorphic)
    remark(Missed, "field",
           "tables of several shapes reach " + Field +
               ", so it is found through a cache; give them the same fields in "
               "the same order");
  else
    remark(Done, "field",
           Field + " is remembered from the last table of its shape");
}

void Activation::remarkOnIndex() {
  std::string Table = operandName(*Current, 0, "this table");
  TypeSet Key = Current->Args[1].Likely.Types - types::Falsy;
  if (!IsGeneric && (Assumed[1].is(types::Integer) || Key.is(types::Integer)))
    remark(Done, "index",
           Table + " is used as an array, after a check of its bounds");
  else if (Key.is(types::Number))
    remark(Missed, "index",
           "the key may be a float, which has to be converted; compute it with "
           "// or math.floor");
  else if (Current->Access.HasMetatable && IsGeneric)
    remark(Missed, "index",
           Table + " has a metatable, so it is searched by the runtime; keep "
                   "the entries in a plain table");
  else
    remark(Missed, "index",
           "the key may not be an integer, so " + Table +
               " may have to hash it; an array or a fixed name is quicker");
}

static const char *whyNotInlined(const lir::Program &P, lir::FunctionId Callee,
                                 lir::FunctionId Caller) {
  if (P.Sees.RunningFunctions)
    return "the program asks which function is running, with debug.getinfo or "
           "setfenv";
  if (P.Functions[Callee].Decl->IsVararg)
    return "it takes '...'; name its parameters";
  if (P.Functions[Callee].IsIrreducible)
    return "a goto enters one of its loops";
  return Callee == Caller
             ? "it is recursive"
             : "it is too large; move its rare paths to another function";
}

void Activation::remarkOnCall() {
  std::string Callee = operandName(*Current, 0, "the function");
  if (intrinsicFor(*Current))
    return remark(Done, "call", Callee + " is compiled in place");
  if (inlines(*Current))
    return remark(Done, "inline",
                  Callee + " is inlined" +
                      (Current->Target == lir::NoId ? ", after a check" : ""));
  if (Current->Target == lir::NoId && Current->LikelyTargets.empty())
    return remark(Missed, "call",
                  Callee + " is called through a pointer, because it may be "
                           "many functions, or one that the compiler cannot "
                           "see; a local function is called directly");
  lir::Constant Target =
      P.Constants[Current->Target == lir::NoId ? Current->LikelyTargets[0]
                                               : Current->Target];
  if (Target.Is != lir::Constant::Function)
    return;
  if (Current->Target != lir::NoId)
    remark(Done, "call",
           Callee + " is called directly" +
               (P.Functions[Target.asFunction()].IsTyped
                    ? ", with unboxed values"
                    : ""));
  remark(Missed, "inline",
         Callee + " is not inlined, because " +
             whyNotInlined(P, Target.asFunction(), Self));
}

void Activation::remarkOnLoop() {
  if (Current->Is == Op::ForNext && Assumed[0].is(types::Integer))
    remark(Done, "loop", "this loop counts in a machine integer");
  else if (Current->Is == Op::ForNext)
    remark(Missed, "loop",
           "this loop may count in floats, because its start or its step may "
           "be one; compute them with // or math.floor");
  else if (likelyIterator(*Current))
    remark(Done, "loop", "this loop walks its table in place");
  else
    remark(Missed, "loop",
           "this loop calls its iterator at each step; pairs, ipairs and a "
           "numeric 'for' need no call");
}

void Activation::emitWithRemarks(const Instr &I) {
  IsGeneric = false;
  for (size_t N = 0; N < std::min(Assumed.size(), I.Args.size()); ++N)
    Assumed[N] = arg(N).Types;
  emitInstr(I);
  if (I.Is == Op::Arithmetic ||
      (I.Is == Op::Compare && I.Operation != Event::Eq))
    remarkOnOperator();
  else if (I.Is == Op::GetField || I.Is == Op::SetField)
    remarkOnField();
  else if (I.Is == Op::GetIndex || I.Is == Op::SetIndex)
    remarkOnIndex();
  else if (I.isCall())
    remarkOnCall();
  else if (I.Is == Op::ForNext || I.Is == Op::Iterate)
    remarkOnLoop();
  else if (I.Appends)
    remark(Done, "concat", "this string grows in place");
}
