// Switching native stacks. Boost.Context does it everywhere but on x86-64,
// where saving the floating-point modes and leaving a call unreturned made a
// switch twice as slow. Lua code never changes those modes.

#ifndef LUAC_COROUTINES_CONTEXT_H
#define LUAC_COROUTINES_CONTEXT_H

#include "execution/Call.h"

#include <array>
#include <bit>
#include <boost/context/detail/fcontext.hpp>
#include <cstddef>
#include <cstdint>

namespace luac::rt {

/// A sleeping stack's pointer. All that it needs lies at or above this address.
using Context = boost::context::detail::fcontext_t;
/// The context that a switch came from, and the word that it passed.
using Arrival = boost::context::detail::transfer_t;

/// Left alone below a sleeping stack pointer, for the ABIs that promise it.
inline constexpr size_t RedZoneBytes = 512;

#if defined(__x86_64__) && defined(__ELF__)

/// At least what a switch pushes.
inline constexpr size_t SwitchFrameBytes = 16;

/// Zeroes the callee-saved registers, which the entry function would otherwise
/// keep on its stack for good, and jumps to it.
[[gnu::naked]] inline void beginContext() {
  asm("xorl %ebx, %ebx\n\t"
      "xorl %ebp, %ebp\n\t"
      "xorl %r12d, %r12d\n\t"
      "xorl %r13d, %r13d\n\t"
      "xorl %r14d, %r14d\n\t"
      "xorl %r15d, %r15d\n\t"
      "popq %rax\n\t"
      "jmpq *%rax");
}

/// Entry must not return.
inline Context makeContext(char *Top, size_t, void (*Entry)(Arrival)) {
  auto *Words = reinterpret_cast<uintptr_t *>(reinterpret_cast<uintptr_t>(Top) &
                                              ~uintptr_t(15)) -
                3;
  Words[0] = reinterpret_cast<uintptr_t>(beginContext);
  Words[1] = reinterpret_cast<uintptr_t>(Entry);
  Words[2] = 0;
  return Words;
}

/// It pushes, so the caller must not be a leaf, which may use the red zone.
[[gnu::always_inline]] inline Arrival switchContext(Context To, void *Word) {
  asm volatile("pushq %%rbp\n\t"
               "leaq 1f(%%rip), %%rax\n\t"
               "pushq %%rax\n\t"
               "xchgq %%rdi, %%rsp\n\t"
               "popq %%rax\n\t"
               "jmpq *%%rax\n"
               "1:\n\t"
               "popq %%rbp"
               : "+D"(To), "+S"(Word)
               :
               : "rax", "rbx", "rcx", "rdx", "r8", "r9", "r10", "r11", "r12",
                 "r13", "r14", "r15", "xmm0", "xmm1", "xmm2", "xmm3", "xmm4",
                 "xmm5", "xmm6", "xmm7", "xmm8", "xmm9", "xmm10", "xmm11",
                 "xmm12", "xmm13", "xmm14", "xmm15", "cc", "memory");
  return {To, Word};
}

/// Returns its second and third arguments to the caller of a function that has
/// tail-called it. After a switch the processor expects a return to the other
/// stack's caller, whereas it learns where a jump goes.
[[gnu::naked]] inline Results returnAfterSwitch(Closure *, uint64_t, uint64_t,
                                                uint64_t, uint64_t, uint64_t) {
  asm("movq %rsi, %rax\n\t"
      "popq %rcx\n\t"
      "jmpq *%rcx");
}

#else

inline constexpr size_t SwitchFrameBytes = 512;

inline Context makeContext(char *Top, size_t Size, void (*Entry)(Arrival)) {
  return boost::context::detail::make_fcontext(Top, Size, Entry);
}

inline Arrival switchContext(Context To, void *Word) {
  return boost::context::detail::jump_fcontext(To, Word);
}

LUAC_CALL inline Results returnAfterSwitch(Closure *, uint64_t Bits,
                                           uint64_t Summary, uint64_t, uint64_t,
                                           uint64_t) {
  return std::bit_cast<Results>(std::array{Bits, Summary});
}

#endif

} // namespace luac::rt

#endif // LUAC_COROUTINES_CONTEXT_H
