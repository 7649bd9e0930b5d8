// Lets a compiled program run under ASan. The linker's --wrap routes calls
// here.

#include <csetjmp>
#include <cstring>
#include <dlfcn.h>
#include <gc/gc.h>

// NOLINTBEGIN(readability-identifier-naming): the linker chose the names.
extern "C" {

// Weak, since the tests also link programs that have no Lua in them.
#pragma weak GC_register_has_static_roots_callback
[[gnu::weak]] void __real_GC_init();

/// The sanitizer's own data is large, and holds no Lua value.
void __wrap_GC_init() {
  GC_register_has_static_roots_callback(
      [](const char *Library, void *, size_t) {
        return std::strstr(Library, "libclang_rt") ? 0 : 1;
      });
  __real_GC_init();
}

// Before a jump, ASan clears the red zones of the thread's stack. Lua's stacks
// have none, and it would warn that it does not know them.

void __wrap___asan_handle_no_return() {}

void __wrap__longjmp(std::jmp_buf Target, int Result) {
  static void *Plain = dlsym(dlopen("libc.so.6", RTLD_LAZY), "_longjmp");
  reinterpret_cast<void (*)(std::jmp_buf, int)>(Plain)(Target, Result);
}
}
// NOLINTEND(readability-identifier-naming)
