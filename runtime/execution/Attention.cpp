#include "execution/Attention.h"

#include "execution/Error.h"

volatile uint32_t luac_attention;

void luac::rt::raiseInterrupt() {
  luac_attention = 0;
  raiseLibraryError("interrupted!");
}
