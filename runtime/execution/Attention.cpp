#include "execution/Attention.h"

#include "coroutines/Coroutine.h"
#include "execution/Error.h"

using namespace luac::rt;

volatile uint32_t luac_attention;
volatile uintptr_t luac_polled_limit;
volatile bool luac::rt::IsAttentionInUse;

static volatile bool IsInterrupted;

static uint32_t currentReasons() {
  const AttentionState &State = RunningCoroutine->Attention;
  uint32_t Reasons = State.ChangedFrame ? LocalsHaveChanged : 0;
  if (State.IsSuspended)
    return Reasons;
  if (!State.IsSilent)
    Reasons |= State.Mask;
  if (IsInterrupted && RunningCoroutine == &MainCoroutine)
    Reasons |= InterruptIsPending;
  return Reasons;
}

void luac::rt::refreshAttention() {
  IsAttentionInUse = true;
  // A signal may add a reason between the reading and the store.
  for (uint32_t Reasons = ~0U; Reasons != currentReasons();) {
    luac_attention = Reasons = currentReasons();
    luac_polled_limit = Reasons ? UINTPTR_MAX : luac_state.StackLimit;
  }
}

bool luac::rt::suspendAttention(bool IsSuspended) {
  AttentionState &State = RunningCoroutine->Attention;
  bool WasSuspended = State.IsSuspended;
  State.IsSuspended = IsSuspended;
  if (IsAttentionInUse)
    refreshAttention();
  return WasSuspended;
}

void luac::rt::requestInterrupt() {
  IsInterrupted = true;
  refreshAttention();
}

void luac::rt::cancelInterrupt() {
  IsInterrupted = false;
  if (IsAttentionInUse)
    refreshAttention();
}

void luac::rt::raiseInterrupt() {
  // The lua command interrupts with a hook, which replaces the program's.
  MainCoroutine.Attention.Mask = 0;
  cancelInterrupt();
  raiseLibraryError("interrupted!");
}
