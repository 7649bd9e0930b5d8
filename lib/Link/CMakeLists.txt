add_library(luacLink STATIC
  LinkedModules.cpp
  Linker.cpp
  Runtimes.cpp
  Symbols.cpp)
target_compile_definitions(luacLink PRIVATE
  LUAC_LLVM_BINARY_DIR="${LUAC_LLVM_BINARY_DIR}")
target_link_libraries(luacLink PUBLIC luacCodeGen luacSupport)
target_precompile_headers(luacLink REUSE_FROM luacSupport)
