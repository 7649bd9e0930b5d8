#ifndef LUAC_STDLIB_BASE_WARN_H
#define LUAC_STDLIB_BASE_WARN_H

#include "objects/Value.h"

namespace luac::rt {

/// Where warnings go, piece by piece.
struct WarningSink {
  void emit(const char *Piece, bool Continues) const {
    if (Function)
      Function(Data, Piece, Continues);
  }

  void (*Function)(void *Data, const char *Piece, int Continues);
  void *Data;
};
extern WarningSink Warnings;

void warnOfFinalizerError(Value Error);

} // namespace luac::rt

#endif // LUAC_STDLIB_BASE_WARN_H
