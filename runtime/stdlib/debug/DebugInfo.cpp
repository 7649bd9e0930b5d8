// debug.getinfo and debug.traceback.

#include "execution/Dialect.h"
#include "execution/Error.h"
#include "execution/Locals.h"
#include "objects/StringBuilder.h"
#include "objects/Table.h"
#include "stdlib/Arguments.h"
#include "stdlib/debug/Debug.h"
#include "stdlib/debug/Traceback.h"

using namespace luac::rt;

namespace {

/// The table that describes a function, or a level of a stack.
class Description {
public:
  explicit Description(Closure *Function)
      : Level(nullptr), Function(Function), Info(Function->Info) {}
  explicit Description(StackLevel Level)
      : Level(Level), Function(Level.function()), Info(Level.info()) {}

  /// Fails if there is no such option.
  bool add(char Option);
  bool knowsFunction() const { return Function || Level.isLostToTailCall(); }
  Table *result() const { return Result; }

private:
  void addSource();
  void addParameters();
  void addName();
  void setInteger(const char *Key, int64_t N) {
    Result->setField(Key, Value::integer(N));
  }
  void setText(const char *Key, std::string_view Text) {
    Result->setField(Key, String::create(Text));
  }

  StackLevel Level;
  Closure *Function;
  const FunctionInfo *Info;
  Table *Result = Table::create(0, Shape::MaxEmptyCapacity);
};

} // namespace

void Description::addSource() {
  bool IsLost = Level.isLostToTailCall();
  std::string_view Source = Info     ? sourceOf(*Info)
                            : IsLost ? "=(tail call)"
                                     : "=[C]";
  StringBuilder Short;
  appendShortSource(Short, Source);
  setText("source", Source);
  setText("short_src", Short.view());
  setInteger("linedefined", Info ? int64_t(Info->Line) : -1);
  setInteger("lastlinedefined", Info ? int64_t(Info->LastLine) : -1);
  setText("what", IsLost ? "tail" : !Info ? "C" : Info->Line ? "Lua" : "main");
}

void Description::addParameters() {
  size_t NumNative = Function && !Info ? countUpvalues(Function) : 0;
  setInteger("nups",
             Info ? Info->NumUpvalues - hiddenUpvalues(*Info) : NumNative);
  if (!Dialect.GetInfoHasParameters)
    return;
  setInteger("nparams", Info ? Info->NumParams : 0);
  Result->setField("isvararg",
                   Value::boolean(!Info || (Info->Flags & FunctionIsVararg)));
}

void Description::addName() {
  StackLevel::CallName Called = Level ? Level.name() : StackLevel::CallName();
  if (!Called.Kind.empty() || Level.isLostToTailCall())
    setText("name", Called.Name);
  setText("namewhat", Called.Kind);
}

bool Description::add(char Option) {
  switch (Option) {
  case 'S':
    addSource();
    return true;
  case 'l':
    setInteger("currentline", Level ? Level.line() : -1);
    return true;
  case 'u':
    addParameters();
    return true;
  case 'n':
    addName();
    return true;
  case 'r':
    if (!Dialect.GetInfoHasTransfers)
      return false;
    setInteger("ftransfer", int64_t(transferOf(Level).First));
    setInteger("ntransfer", int64_t(transferOf(Level).Count));
    return true;
  case 't':
    if (!Dialect.GetInfoHasTailCall)
      return false;
    Result->setField("istailcall",
                     Value::boolean(Level && Level.wasTailCalled()));
    return true;
  case 'f':
    if (Function)
      Result->setField("func", Function);
    return true;
  case 'L':
    if (Info)
      Result->setField("activelines", activeLines(*Function->Info));
    return true;
  default:
    return false;
  }
}

static Value describe(Description Subject, Args A, size_t OptionsAt) {
  bool IsExplicit = !A[OptionsAt].isNil();
  for (const char *Option = optionalString(A, OptionsAt, "Slunrtf").data();
       *Option; ++Option) {
    checkArgument(Subject.add(*Option) || !IsExplicit, OptionsAt,
                  "invalid option");
    // Otherwise a program that lacks `func` is proved never to read it.
    if (*Option == 'f' && !Subject.knowsFunction() && !hasIntrospection())
      raiseNoIntrospection("record of which is running");
  }
  return Subject.result();
}

LUAC_BUILTIN(debug_getinfo) {
  auto [Thread, N] = ThreadArgument(A);
  if (optionalString(A, N + 1, "").starts_with('>'))
    raiseArgumentError(N + 1, "invalid option '>'");
  if (A[N].isFunction())
    return describe(Description(A[N].asFunction()), A, N + 1);
  if (Dialect.GetInfoNamesChoices && toNumber(A[N]).isNil())
    raiseArgumentChoiceError(A, N, "function or level");
  StackLevel Level = levelOf(Thread, checkCount(A, N));
  return Level ? describe(Description(Level), A, N + 1) : Value();
}

LUAC_BUILTIN(debug_traceback) {
  auto [Thread, N] = ThreadArgument(A);
  Value Message = A[N];
  bool IsAbsent =
      Dialect.TracebackIgnoresNilMessage ? Message.isNil() : N > A.size();
  if (!IsAbsent && !Message.isString() && !Message.isNumber())
    return Message;
  int64_t First = Thread == RunningCoroutine ? 1 : 0;
  if (Dialect.TracebackChecksLevel || !toNumber(A[N + 1]).isNil())
    First = optionalCount(A, N + 1, First);
  StringBuilder Text;
  if (!Message.isNil()) {
    // As in the reference interpreter, a zero byte ends it.
    Text.append(checkString(A, N)->data());
    Text.append('\n');
  }
  appendTraceback(Text, levelOf(Thread, First), First);
  return Value(Text.finish());
}
