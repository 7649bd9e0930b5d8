// Keeps libgc away from the process's environment and signals. The build
// renames the library's imports of getenv, sigaction and pthread_sigmask to the
// functions here. One that is built without threads asks only for the first.

#include "collector/Isolation.h"

#include "collector/Pages.h"

#include <cstdint>
#include <cstring>
#include <gc/gc.h>

#ifdef __linux__
#include <link.h>
#endif

/// These two settings have no function to set them. When to give pages back is
/// for Pacing.cpp to say, and counting the cores takes time.
extern "C" const char *luac_collector_getenv(const char *Name) {
  if (std::strcmp(Name, "GC_UNMAP_THRESHOLD") == 0)
    return "0";
  return std::strcmp(Name, "GC_NPROCS") == 0 ? "1" : nullptr;
}

#ifdef GC_THREADS

#include <csignal>
#include <sched.h>

// libgc stops other threads with two signals, but it never hears of a thread.

extern "C" int luac_collector_sigaction(int Signal, const struct sigaction *New,
                                        struct sigaction *Old) {
  if (Signal == GC_get_suspend_signal() ||
      Signal == GC_get_thr_restart_signal())
    return 0;
  return sigaction(Signal, New, Old);
}

extern "C" int luac_collector_pthread_sigmask(int, const sigset_t *,
                                              sigset_t *Old) {
  return Old ? pthread_sigmask(SIG_BLOCK, nullptr, Old) : 0;
}

/// The thread blocks every signal, so that all still come to the program. Its
/// stack would count against a limit on address space.
void luac::rt::startSecondMarker() {
  cpu_set_t Cores;
  if (sched_getaffinity(0, sizeof Cores, &Cores) != 0 ||
      CPU_COUNT(&Cores) < 2 || mappingLimit() != SIZE_MAX)
    return;
  sigset_t All, Before;
  sigfillset(&All);
  pthread_sigmask(SIG_BLOCK, &All, &Before);
  GC_start_mark_threads();
  pthread_sigmask(SIG_SETMASK, &Before, nullptr);
}

#else

void luac::rt::startSecondMarker() {}

#endif

void luac::rt::startIsolatedCollector() {
#ifdef __linux__
  // libgc's own reference is weak. If a static link leaves the function out,
  // the library looks for the program's data by reading until it faults.
  asm volatile("" : : "r"(dl_iterate_phdr));
#endif
#ifdef GC_THREADS
  GC_set_markers_count(2);
  // A C module may fork while the second marker holds a lock.
  GC_set_handle_fork(1);
#endif
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_INIT();
}
