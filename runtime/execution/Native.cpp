#include "execution/Native.h"

#include <algorithm>

using namespace luac::rt;

/// Finalizers and hooks also come here, to run once the arguments are safe.
Results luac::rt::callWithManyArguments(NativeFunction *Body, Value *First,
                                        size_t Count) {
  size_t Places = std::max<size_t>(Count, RegisterArguments);
  checkStack(Places * sizeof(Value));
  auto *All = static_cast<Value *>(__builtin_alloca(Places * sizeof(Value)));
  std::copy_n(First, RegisterArguments, All);
  std::fill_n(First, RegisterArguments, Value());
  std::copy(luac_transfer + RegisterArguments, luac_transfer + Places,
            All + RegisterArguments);
  safePoint();
  if (luac_attention)
    reportCall({All, Count});
  return Body(Args(All, Count));
}
