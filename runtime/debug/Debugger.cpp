// Puts gdb_printer.py in a program that was built with -g -O0, followed by a
// call that tells it where the runtime keeps things.

#include "objects/Table.h"

using namespace luac::rt;

LUAC_ENTRY void luac_open_debugger() {
#ifdef __ELF__
  // The 4 says that the script follows its name.
  asm(".pushsection .debug_gdb_scripts, \"\", %%progbits\n"
      ".byte 4\n"
      ".ascii \"luac-llvm\\n\"\n"
      ".incbin \"" LUAC_GDB_SCRIPT "\"\n"
      ".ascii \"install(Layout(%c0, %c1, %c2, %c3, %c4, %c5, %c6, %c7, %c8, "
      "%c9, %c10, %c11, %c12, %c13, %c14, %c15))\\n\"\n"
      ".byte 0\n"
      ".popsection"
      :
      : "i"(sizeof(void *)), "i"(sizeof(String)), "i"(sizeof(Table)),
        "i"(offsetof(Table, Extra)), "i"(offsetof(Table, Array)),
        "i"(offsetof(Table, Capacity)), "i"(offsetof(Shape, Count)),
        "i"(offsetof(Shape, Keys)), "i"(offsetof(Shape, InlineCapacity)),
        "i"(sizeof(TableExtra)), "i"(offsetof(HashPart, Used)),
        "i"(sizeof(HashEntry)), "i"(offsetof(HashEntry, KeyType)),
        "i"(offsetof(HashEntry, KeyBits)), "i"(sizeof(Cell)),
        "i"(offsetof(Cell, Type)));
#endif
}
