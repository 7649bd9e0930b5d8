add_library(luacLink STATIC
  CSources.cpp
  LinkedModules.cpp
  Linker.cpp
  Runtimes.cpp
  StaticLibraries.cpp
  Symbols.cpp)
target_compile_definitions(luacLink PRIVATE
  LUAC_LLVM_BINARY_DIR="${LUAC_LLVM_BINARY_DIR}"
  LUAC_LUA_INCLUDE_DIR="$<TARGET_PROPERTY:luacrt,LUA_INCLUDE_DIR>"
  LUAC_MULTIARCH="${CMAKE_LIBRARY_ARCHITECTURE}")
target_link_libraries(luacLink PUBLIC luacCodeGen luacSupport)
target_precompile_headers(luacLink REUSE_FROM luacSupport)
