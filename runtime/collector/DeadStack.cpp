#include "collector/DeadStack.h"

#include "collector/Heap.h"

using namespace luac::rt;

static constexpr unsigned WipesInARow = 16;
/// Bounds the cost to a program that gives finalizers to many objects.
static constexpr unsigned MaxWipesPerCollection = 256;

bool luac_watches_deaths;
bool luac::rt::IsWipeDue;
unsigned luac::rt::CallsToWipe;
static unsigned WipesLeft, WipesSinceCollection;

static void askForWipe() { IsWipeDue = Collector.HasPendingWork = true; }

void luac::rt::startWipingAfterCollection() {
  WipesSinceCollection = 0;
  startWipingAfterMetatable();
}

void luac::rt::startWipingAfterMetatable() {
  if (WipesSinceCollection >= MaxWipesPerCollection)
    return;
  WipesLeft = CallsToWipe = WipesInARow;
  askForWipe();
}

void luac::rt::continueWiping() {
  if (!WipesLeft)
    return;
  // Even after a retry, since the function that wiped has gaps of its own.
  clearBelow<WipedBytes>();
  IsWipeDue = false;
  ++WipesSinceCollection;
  if (--WipesLeft)
    askForWipe();
}

LUAC_CALL Results luac::rt::enterAfterWiping(Closure *Self, uint64_t Header,
                                             uint64_t A0, uint64_t A1,
                                             uint64_t A2, uint64_t A3) {
  IsWipeDue = false;
  clearHere<WipedBytes>();
  [[clang::musttail]] return Self->code()(Self, Header, A0, A1, A2, A3);
}
