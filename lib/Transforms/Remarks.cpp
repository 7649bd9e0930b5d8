#include "Transforms/Remarks.h"

#include "llvm/ADT/StringExtras.h"

using namespace luac;
using namespace luac::lir;

static constexpr bool Done = false, Missed = true;

void Remarks::onGlobals() {
  auto [Module, Range] = P.WhyOpen;
  if (!All || Module >= P.Source.Modules.size())
    return;
  std::string Text =
      "this lets code that the compiler cannot see change globals and "
      "libraries, so each use of one is checked";
  if (P.Sees.Frames)
    Text += ", and every function keeps its locals for the debug library "
            "unless you pass -fno-introspection";
  Text += "; bundle every module, load only constants, and do not pass _G, "
          "debug or package around";
  All->push_back({Module, Range.Begin, Range.End, Missed, "global", Text});
}

/// Code that was inlined has had its remarks where it came from.
void Remarks::add(const Instr &I, bool IsMissed, std::string_view Topic,
                  std::string Text) {
  uint32_t Module = P.Functions[I.Where->Function].Module;
  if (!I.Where->InlinedAt && Module < P.Source.Modules.size())
    All->push_back({Module, I.Where->Range.Begin, I.Where->Range.End, IsMissed,
                    Topic, std::move(Text)});
}

/// Such as "a string or a table".
static std::string describeTypes(TypeSet Types) {
  llvm::SmallVector<std::string> Names;
  for (; !Types.empty(); Types = Types - Types.lowest())
    if (std::string Name = std::string("a ") + rt::typeName(Types.lowest());
        !llvm::is_contained(Names, Name))
      Names.push_back(Name);
  return llvm::join(Names, " or ");
}

static std::string operandName(const Instr &I, size_t N,
                               const char *Otherwise) {
  return std::string(I.Where->Names[N].empty() ? Otherwise : I.Where->Names[N]);
}

static std::string operatorName(Event Operator) {
  static constexpr const char *Symbols[] = {
      "+", "-", "*", "%", "^", "/", "//", "&", "|", "~", "<<", ">>", "-", "~"};
  return unsigned(Operator) < std::size(Symbols)
             ? std::string("'") + Symbols[unsigned(Operator)] + "'"
             : "this comparison";
}

static std::string callsHandler(Event Operator) {
  return operatorName(Operator) +
         " calls a metamethod; a short one of arithmetic would be inlined";
}

void Remarks::onOperator(const Instr &I, const Outcome &Result) {
  bool Compares = I.Is == Op::Compare;
  std::string What = operatorName(I.operation());
  if (I.Likely.has(Hunch::Overloaded))
    return add(I, Missed, "arithmetic", callsHandler(I.operation()));
  for (size_t N : {0, 1}) {
    if (Result.Narrowed[N].isSingle() && Result.Narrowed[N].is(types::Number))
      continue;
    std::string Name = operandName(I, N, "an operand");
    TypeSet Other = I.Operands[N].Likely.Types - types::Number - types::Falsy;
    if (Result.IsGeneric && !Other.empty() &&
        !(Compares && Other.is(types::String)))
      return add(I, Missed, "arithmetic",
                 What + " calls the runtime, because " + Name + " may be " +
                     describeTypes(Other) + "; convert it once, with tonumber");
    if (!Result.IsGeneric && P.language().HasIntegers)
      return add(I, Missed, "arithmetic",
                 What + " has to test whether " + Name +
                     " is an integer or a float; keep it to one kind, as by "
                     "starting a sum of floats at 0.0");
  }
  if (Result.IsGeneric)
    return;
  TypeSet Both = Result.Narrowed[0] | Result.Narrowed[1];
  add(I, Done, "arithmetic",
      What + " works on unboxed " +
          (Both.is(types::Integer) ? "integers"
           : Both.is(types::Float) ? "floats"
                                   : "numbers") +
          (Result.HasGuards ? ", after a check" : ""));
}

void Remarks::onField(const Instr &I, const Outcome &Result) {
  if (I.accessesGlobal() || Result.Narrowed[0].is(types::String))
    return;
  std::string Field = "field '" + std::string(P.Constants[I.key()].Text) + "'";
  std::string Table = operandName(I, 0, "its table");
  if (Result.IsGeneric)
    add(I, Missed, "field",
        Field + " is found by the runtime, because " + Table +
            " may not be a table; keep that to one type");
  else if (I.Likely.Record)
    add(I, Done, "field", Field + " is in a fixed slot");
  else if (I.Operands[0].Likely.IsPartial)
    add(I, Missed, "field",
        Field +
            " is found through a cache, because the compiler cannot see "
            "what made " +
            Table + "; make it with a constructor that names its fields");
  else if (I.Likely.has(Hunch::Polymorphic))
    add(I, Missed, "field",
        "tables of several shapes reach " + Field +
            ", so it is found through a cache; give them the same fields in "
            "the same order");
  else
    add(I, Done, "field",
        Field + " is remembered from the last table of its shape");
}

void Remarks::onIndex(const Instr &I, const Outcome &Result) {
  std::string Table = operandName(I, 0, "this table");
  TypeSet Key = I.Operands[1].Likely.Types - types::Falsy;
  if (!Result.IsGeneric &&
      (Result.Narrowed[1].is(types::Integer) || Key.is(types::Integer)))
    add(I, Done, "index",
        Table + " is used as an array, after a check of its bounds");
  else if (Key.is(types::Number))
    add(I, Missed, "index",
        "the key may be a float, which has to be converted; compute it with "
        "// or math.floor");
  else if (I.Likely.has(Hunch::HasMetatable) && Result.IsGeneric)
    add(I, Missed, "index",
        Table + " has a metatable, so it is searched by the runtime; keep "
                "the entries in a plain table");
  else
    add(I, Missed, "index",
        "the key may not be an integer, so " + Table +
            " may have to hash it; an array or a fixed name is quicker");
}

static const char *whyNotInlined(const Program &P, const Function &Callee,
                                 const Instr &Call) {
  if (Callee.IsVararg && (Call.Rest != Tail::None || P.Sees.Frames))
    return "it takes '...'; name its parameters";
  return Callee.Id == Call.Where->Function
             ? "it is recursive"
             : "it is too large; move its rare paths to another function";
}

void Remarks::inlined(const Instr &Call) {
  if (!All)
    return;
  if (Event Operator = Call.Where->Operation; Operator != Event::Call)
    return add(Call, Done, "arithmetic",
               "the metamethod of " + operatorName(Operator) + " is inlined");
  add(Call, Done, "inline",
      operandName(Call, 0, "the function") + " is inlined" +
          (Call.known() == NoId ? ", after a check" : ""));
}

void Remarks::onCall(const Instr &I, const Outcome &Result) {
  if (Event Operator = I.Where->Operation; Operator != Event::Call)
    return add(I, Missed, "arithmetic", callsHandler(Operator));
  std::string Name = operandName(I, 0, "the function");
  if (!Result.IsGeneric)
    return add(I, Done, "call", Name + " is compiled in place");
  bool IsProved = I.known() != NoId;
  if (!IsProved && I.Likely.Callees.empty())
    return add(I, Missed, "call",
               Name + " is called through a pointer, because it may be "
                      "many functions, or one that the compiler cannot "
                      "see; a local function is called directly");
  const Function *Callee =
      P.functionOf(IsProved ? I.known() : I.Likely.Callees[0]);
  if (!Callee)
    return;
  if (IsProved)
    add(I, Done, "call",
        Name + " is called directly" +
            (Callee->IsTyped ? ", with unboxed values" : ""));
  add(I, Missed, "inline",
      Name + " is not inlined, because " + whyNotInlined(P, *Callee, I));
}

void Remarks::onLoop(const Instr &I, const Outcome &Result) {
  if (I.Is == Op::ForStep && Result.Narrowed[0].is(types::Integer))
    add(I, Done, "loop", "this loop counts in a machine integer");
  else if (I.Is == Op::ForStep)
    add(I, Missed, "loop",
        "this loop may count in floats, because its start or its step may "
        "be one; compute them with // or math.floor");
  else if (!Result.IsGeneric)
    add(I, Done, "loop", "this loop walks its table in place");
  else
    add(I, Missed, "loop",
        "this loop calls its iterator at each step; pairs, ipairs and a "
        "numeric 'for' need no call");
}

void Remarks::specialized(const Instr &I, const Outcome &Result) {
  if (!All)
    return;
  if (I.Is == Op::Arithmetic ||
      (I.Is == Op::Compare && I.operation() != Event::Eq))
    onOperator(I, Result);
  else if (I.Is == Op::GetField || I.Is == Op::SetField)
    onField(I, Result);
  else if (I.Is == Op::GetIndex || I.Is == Op::SetIndex)
    onIndex(I, Result);
  else if (I.isCall())
    onCall(I, Result);
  else if (I.Is == Op::ForStep || I.Is == Op::Iterate)
    onLoop(I, Result);
  else if (I.has(Flag::InPlace))
    add(I, Done, "concat", "this string grows in place");
}
