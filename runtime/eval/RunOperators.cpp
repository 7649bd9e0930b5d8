// Handlers for the operators. Each has a copy for every form of its operands,
// in which the tests of a constant's tag fold away.

#include "eval/EvalFrame.h"
#include "operators/Operators.h"

#include <array>
#include <utility>

using namespace luac::rt;
using namespace luac::rt::eval;

static constexpr size_t NumForms = size_t(Form::FloatReg) + 1;
static constexpr size_t NumBinaryEvents = size_t(Event::Shr) + 1;

namespace {

/// Read from memory as the type that it turns out to have, so that a float
/// never passes through an integer register.
struct Input {
  Tag Type;
  const void *Payload;
  bool IsConstant;

  Input(const Register &From)
      : Type(From.tag()), Payload(&From.Bits), IsConstant(false) {}
  Input(Tag Type, const uint64_t &Bits)
      : Type(Type), Payload(&Bits), IsConstant(true) {}

  bool isInteger() const { return Type == Tag::Integer; }
  /// An integer constant may be used as a float.
  bool servesAsFloat() const { return IsConstant || Type == Tag::Float; }

  int64_t integer() const { return *static_cast<const int64_t *>(Payload); }
  double number() const {
    return isInteger() ? static_cast<double>(integer())
                       : *static_cast<const double *>(Payload);
  }
  Value value() const { return {Type, static_cast<uint64_t>(integer())}; }
};

} // namespace

template <Form F, class T>
[[gnu::always_inline]] static std::pair<Input, Input> operands(const T &I,
                                                               EvalFrame &EF) {
  Input First = EF[I.First];
  switch (F) {
  case Form::RegReg:
    return {First, EF.at(I.Other)};
  case Form::RegInt:
    return {First, {Tag::Integer, I.Other}};
  case Form::IntReg:
    return {{Tag::Integer, I.Other}, First};
  case Form::RegFloat:
    return {First, {Tag::Float, I.Other}};
  case Form::FloatReg:
    return {{Tag::Float, I.Other}, First};
  }
}

//===--- Arithmetic -------------------------------------------------------===//

template <Form F>
[[gnu::noinline]] static Results computeSlowly(const Instruction *PC,
                                               EvalFrame &EF) {
  const auto &I = PC->as<Arithmetic>();
  auto [Left, Right] = operands<F>(I, EF);
  EF.reach(I);
  EF[I.Dest].set(arithmetic(I.site()->Operation, Left.value(), Right.value()));
  LUAC_GO(after(I));
}

/// Any two numbers that give a float.
template <Event Op, Form F>
[[gnu::noinline, gnu::flatten]] static Results
computeMixed(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Arithmetic>();
  auto [Left, Right] = operands<F>(I, EF);
  if (isBitwise(Op) || !Left.value().isNumber() || !Right.value().isNumber() ||
      (keepsIntegers(Op) && Left.isInteger() && Right.isInteger())) [[unlikely]]
    LUAC_DEFER(computeSlowly<F>);
  EF[I.Dest].set(Value::number(
      floatArithmetic(Op, Left.number(), Right.number(), Dialect)));
  LUAC_GO(after(I));
}

template <Event Op, Form F>
[[gnu::flatten]] static Results compute(const Instruction *PC, EvalFrame &EF) {
  constexpr bool Divides = isFloorDivision(Op);
  // For floats, the others call the C library.
  constexpr bool IsInlineForFloats = Op <= Event::Mul || Op == Event::Div;
  const auto &I = PC->as<Arithmetic>();
  auto [Left, Right] = operands<F>(I, EF);
  if (keepsIntegers(Op) && Left.isInteger() && Right.isInteger() &&
      (!Divides || Right.integer() > 0)) [[likely]] {
    EF[I.Dest].set(
        Value::integer(integerArithmetic(Op, Left.integer(), Right.integer())));
    LUAC_GO(after(I));
  }
  // The reference interpreter adds the negation, so -0.0 - 0 is 0.0.
  if (Op == Event::Sub && F == Form::RegInt && Left.servesAsFloat()) {
    EF[I.Dest].set(Value::number(Left.number() + (0.0 - Right.number())));
    LUAC_GO(after(I));
  }
  if (IsInlineForFloats && Left.servesAsFloat() && Right.servesAsFloat())
      [[likely]] {
    EF[I.Dest].set(Value::number(
        floatArithmetic(Op, Left.number(), Right.number(), Dialect)));
    LUAC_GO(after(I));
  }
  LUAC_DEFER(computeMixed<Op, F>);
}

/// For a dialect without integers.
template <Event Op, Form F>
[[gnu::flatten]] static Results computeDoubles(const Instruction *PC,
                                               EvalFrame &EF) {
  const auto &I = PC->as<Arithmetic>();
  auto [Left, Right] = operands<F>(I, EF);
  if (!Left.isInteger() || !Right.isInteger())
    LUAC_DEFER(compute<Op, F>);
  auto Whole = wholeArithmetic(Op, Left.integer(), Right.integer());
  if (!Whole) [[unlikely]]
    LUAC_DEFER(computeSlowly<F>);
  EF[I.Dest].set(Value::integer(*Whole));
  LUAC_GO(after(I));
}

Handler *Arithmetic::select(Event Op, Form Operands) {
  static constexpr auto OnDoubles = []<size_t... N>(std::index_sequence<N...>) {
    return std::array{
        computeDoubles<Event(N / NumForms), Form(N % NumForms)>...};
  }(std::make_index_sequence<size_t(Event::Pow) * NumForms>());
  static constexpr auto Handlers = []<size_t... N>(std::index_sequence<N...>) {
    return std::array{compute<Event(N / NumForms), Form(N % NumForms)>...};
  }(std::make_index_sequence<NumBinaryEvents * NumForms>());
  size_t N = size_t(Op) * NumForms + size_t(Operands);
  return !Dialect.HasIntegers && N < OnDoubles.size() ? OnDoubles[N]
                                                      : Handlers[N];
}

//===--- Comparison -------------------------------------------------------===//

template <Event Op, class T> static bool holds(T Left, T Right) {
  if (Op == Event::Eq)
    return Left == Right;
  return Op == Event::Lt ? Left < Right : Left <= Right;
}

template <Form F, bool Sense>
[[gnu::noinline]] static Results decideSlowly(const Instruction *PC,
                                              EvalFrame &EF) {
  const auto &I = PC->as<Compare>();
  auto [Left, Right] = operands<F>(I, EF);
  EF.reach(I);
  Event Op = I.site()->Operation;
  bool Outcome = Op == Event::Eq ? equal(Left.value(), Right.value())
                                 : compare(Op, Left.value(), Right.value());
  if (Outcome == Sense)
    LUAC_GO(I.target());
  LUAC_GO(after(I));
}

/// The outcome for two values that are not of one numeric type, if it is plain.
static std::optional<bool> quickEquality(Value Left, Value Right) {
  if (Left.tag() != Right.tag())
    return Left.isNumber() && Right.isNumber() ? std::optional<bool>() : false;
  if (Left.Bits == Right.Bits)
    return true;
  if (Left.isString() && Left.asString()->isInterned())
    return false;
  if (Left.isTable() && !Left.asTable()->metatable() &&
      !Right.asTable()->metatable())
    return false;
  return std::nullopt;
}

template <Event Op, Form F, bool Sense>
[[gnu::flatten]] static Results decide(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Compare>();
  auto [Left, Right] = operands<F>(I, EF);
  std::optional<bool> Outcome;
  if (Left.isInteger() && Right.isInteger()) [[likely]]
    Outcome = holds<Op>(Left.integer(), Right.integer());
  else if (Left.servesAsFloat() && Right.servesAsFloat())
    Outcome = holds<Op>(Left.number(), Right.number());
  else if (Op == Event::Eq)
    Outcome = quickEquality(Left.value(), Right.value());
  if (!Outcome) [[unlikely]]
    LUAC_DEFER(decideSlowly<F, Sense>);
  if (*Outcome == Sense)
    LUAC_GO(I.target());
  LUAC_GO(after(I));
}

Handler *Compare::select(Event Op, Form Operands, bool Sense) {
  constexpr auto First = size_t(Event::Eq), Last = size_t(Event::Le);
  static constexpr auto Handlers = []<size_t... N>(std::index_sequence<N...>) {
    return std::array{decide<Event(First + N / 2 / NumForms),
                             Form(N / 2 % NumForms), N % 2>...};
  }(std::make_index_sequence<(Last - First + 1) * NumForms * 2>());
  return Handlers[((size_t(Op) - First) * NumForms + size_t(Operands)) * 2 +
                  Sense];
}

template <bool Sense>
static Results decideIdentity(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<CompareIdentity>();
  if (EF[I.Source].get().isIdentical({I.Type, I.Bits}) == Sense)
    LUAC_GO(I.target());
  LUAC_GO(after(I));
}

Handler *CompareIdentity::select(bool Sense) {
  return Sense ? decideIdentity<true> : decideIdentity<false>;
}

//===--- The rest ---------------------------------------------------------===//

[[gnu::noinline]] static Results applySlowly(const Instruction *PC,
                                             EvalFrame &EF) {
  const auto &I = PC->as<Unary>();
  Value V = EF[I.Source].get();
  EF.reach(I);
  Event Op = I.site()->Operation;
  EF[I.Dest].set(Op == Event::Len ? length(V) : arithmetic(Op, V, V));
  LUAC_GO(after(I));
}

static Results negate(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Unary>();
  Value V = EF[I.Source].get();
  // Without integers, the negation of zero is a float.
  if (!V.isNumber() || V.Bits == 0) [[unlikely]]
    LUAC_DEFER(applySlowly);
  EF[I.Dest].set(V.isInteger() ? Value::integer(wrappingNegate(V.asInteger()))
                               : Value::number(-V.asFloat()));
  LUAC_GO(after(I));
}

static Results complement(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Unary>();
  Value V = EF[I.Source].get();
  if (!V.isInteger()) [[unlikely]]
    LUAC_DEFER(applySlowly);
  EF[I.Dest].set(Value::integer(~V.asInteger()));
  LUAC_GO(after(I));
}

static Results measure(const Instruction *PC, EvalFrame &EF) {
  const auto &I = PC->as<Unary>();
  Value V = EF[I.Source].get();
  if (V.isTable() && !V.asTable()->metatable())
    EF[I.Dest].set(Value::integer(V.asTable()->length()));
  else if (V.isString())
    EF[I.Dest].set({Tag::Integer, V.asString()->size()});
  else
    LUAC_DEFER(applySlowly);
  LUAC_GO(after(I));
}

Handler *Unary::select(Event Op) {
  return Op == Event::Unm ? negate : Op == Event::Len ? measure : complement;
}

[[gnu::noinline]] static Value join(const Concat &I, EvalFrame &EF) {
  auto *Parts = static_cast<Value *>(__builtin_alloca(I.Count * sizeof(Value)));
  for (size_t N = 0; N < I.Count; ++N)
    Parts[N] = EF[trailing(I)[N]].get();
  return concat({Parts, I.Count});
}

Results Concat::run(const Instruction *PC, EvalFrame &EF) {
  LUAC_WIPE_FRAMES(run);
  const auto &I = PC->as<Concat>();
  EF.reach(I);
  safePoint();
  EF[I.Dest].set(join(I, EF));
  LUAC_GO(after(I, I.Count));
}
