// The argument of a table function: usually a plain array, but possibly any
// value with the right metamethods.

#ifndef LUAC_STDLIB_TABLE_SEQUENCE_H
#define LUAC_STDLIB_TABLE_SEQUENCE_H

#include "objects/Table.h"
#include "stdlib/Arguments.h"

namespace luac::rt {

class Sequence {
public:
  enum Ability : unsigned {
    Reading = 1,
    Writing = 2,
    Measuring = 4,
    Editing = Reading | Writing | Measuring,
  };

  explicit Sequence(Value Object) : Object(Object) {}

  /// Argument N, which must be a table or have all the Needed abilities.
  static Sequence check(Args A, size_t N, unsigned Needed) {
    if (!A[N].isTable()) [[unlikely]]
      checkHandlers(A, N, Needed);
    return Sequence(A[N]);
  }

  int64_t length() const {
    Table *T = plain();
    return T ? T->length() : lengthSlowly(Object);
  }

  Value get(int64_t Key) const {
    return hasElement(Key) ? Object.asTable()->element(Key - 1)
                           : getSlowly(Object, Key);
  }

  void set(int64_t Key, Value V) const {
    if (hasElement(Key))
      Object.asTable()->setElement(Key - 1, V);
    else
      setSlowly(Object, Key, V);
  }

  /// The table, if no handler can apply to it.
  Table *plain() const {
    return Object.isTable() && (!Object.asTable()->metatable() ||
                                Dialect.HasRawTableLibrary)
               ? Object.asTable()
               : nullptr;
  }

  /// The table, if it is plain and both keys are in its array part.
  Table *arrayWith(int64_t First, int64_t Last) const {
    Table *T = plain();
    return T && T->inArray(First) && T->inArray(Last) ? T : nullptr;
  }

private:
  /// No metamethod applies to such a key.
  bool hasElement(int64_t Key) const {
    return Object.isTable() && Object.asTable()->inArray(Key) &&
           Object.asTable()->tags()[Key - 1] != Tag::Nil;
  }

  static void checkHandlers(Args A, size_t N, unsigned Needed);
  static int64_t lengthSlowly(Value Object);
  static Value getSlowly(Value Object, int64_t Key);
  static void setSlowly(Value Object, int64_t Key, Value V);

  Value Object;
};

} // namespace luac::rt

#endif // LUAC_STDLIB_TABLE_SEQUENCE_H
