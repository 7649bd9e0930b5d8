# The runtime is tuned with clang, so take it unless the user chose a compiler.
if(NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX} AND NOT CMAKE_TOOLCHAIN_FILE)
  find_program(LUAC_CLANGXX NAMES clang++-22 clang++-19)
  find_program(LUAC_CLANG NAMES clang-22 clang-19)
  if(LUAC_CLANGXX AND LUAC_CLANG)
    set(CMAKE_CXX_COMPILER ${LUAC_CLANGXX})
    set(CMAKE_C_COMPILER ${LUAC_CLANG})
  endif()
endif()
