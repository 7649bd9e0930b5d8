-- RUN: %luac --target=x86_64-linux-gnu -S -emit-llvm %s -o - | FileCheck %s
-- RUN: %luac --target=x86_64-linux-gnu -mcpu=x86-64 -S -emit-llvm %s -o - | FileCheck %s --check-prefix=ONE
-- RUN: %luac --target=aarch64-linux-gnu -S -emit-llvm %s -o - | FileCheck %s --check-prefix=ONE
-- A loop that vectorizes has a copy for AVX2, unless a processor was chosen.

local row = {}
for i = 1, 100 + #arg do row[i] = i + 0.5 end
for i = 1, #row do row[i] = row[i] * 1.5 end
print(row[100])

-- CHECK: @luac_has_avx2
-- CHECK: musttail call {{.*}} @lua.main.avx2(
-- CHECK: fmul <2 x double>
-- CHECK: define {{.*}} @lua.main.avx2(
-- CHECK: fmul <4 x double>
-- ONE-NOT: avx2
-- ONE: fmul <2 x double>
-- ONE-NOT: avx2
