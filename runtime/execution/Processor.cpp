// For CodeGen/LLVMPasses/Multiversioning.h. Asking the processor is slow in a
// virtual machine, so this is linked only into the programs that need it.

#ifdef __x86_64__

extern "C" const bool luac_has_avx2 = [] {
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") != 0;
}();

#endif
