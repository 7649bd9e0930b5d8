# The builds that look for memory errors and undefined behaviour. See
# docs/fuzzing.md.

option(LUAC_SANITIZE "Build with ASan and UBSan" OFF)
option(LUAC_FUZZERS "The same, with coverage and the libFuzzer targets" OFF)
if(NOT LUAC_SANITIZE AND NOT LUAC_FUZZERS)
  return()
endif()

set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
set(CMAKE_CXX_FLAGS_RELEASE "-O1 -gline-tables-only")
add_compile_options(${sanitizers} -fno-omit-frame-pointer)
add_link_options(${sanitizers})
if(LUAC_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
