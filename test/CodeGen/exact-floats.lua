-- RUN: %luac -S -emit-llvm -O3 %s -o - | FileCheck %s --check-prefix=IR \
-- RUN:   --implicit-check-not=llvm.fma --implicit-check-not=llvm.fmuladd \
-- RUN:   --implicit-check-not='{{ (fast|contract|reassoc|nnan|ninf|nsz|arcp|afn) }}'
-- RUN: %luac -S -O3 --target=x86_64-linux-gnu -mcpu=haswell %s -o - \
-- RUN:   | FileCheck %s --check-prefix=X86 --implicit-check-not=fmadd
-- RUN: %luac -S -O3 --target=aarch64-linux-gnu %s -o - \
-- RUN:   | FileCheck %s --check-prefix=ARM --implicit-check-not=fmadd
-- Each operation rounds, even where the processor could fuse two.

local x = #arg + 0.5
print(x * x + 0.25)

-- IR: fmul
-- IR: fadd
-- X86: vmulsd
-- X86: vaddsd
-- ARM: fmul d
-- ARM: fadd d
