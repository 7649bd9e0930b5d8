// The sanitizers' settings, for the compiler and for the programs that it
// links.

// NOLINTBEGIN(readability-identifier-naming): the sanitizers chose the names.

/// libLLVM is not instrumented, so its containers and allocators would disagree
/// with their inline halves. Nobody frees memory before exiting, a failed
/// allocation is an ordinary error, the collector cannot see fake frames, and
/// LLVM installs a signal stack of its own.
extern "C" const char *__asan_default_options() {
  return "detect_container_overflow=0:allow_user_poisoning=0:detect_leaks=0:"
         "allocator_may_return_null=1:detect_stack_use_after_return=0:"
         "use_sigaltstack=0:abort_on_error=1";
}

extern "C" const char *__ubsan_default_options() {
  return "print_stacktrace=1:abort_on_error=1";
}

// NOLINTEND(readability-identifier-naming)
