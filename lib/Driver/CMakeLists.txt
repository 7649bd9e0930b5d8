find_program(LUAC_TABLEGEN llvm-tblgen PATHS ${LUAC_LLVM_BINARY_DIR}
             NO_DEFAULT_PATH REQUIRED)
add_custom_command(
  OUTPUT Options.inc
  COMMAND ${LUAC_TABLEGEN} -gen-opt-parser-defs -I ${LUAC_LLVM_INCLUDE_DIR}
          ${CMAKE_CURRENT_SOURCE_DIR}/Options.td -o Options.inc
  DEPENDS Options.td
  VERBATIM)

add_library(luacDriver STATIC
  Bundler.cpp
  ChunkIndex.cpp
  Console.cpp
  DependencyFile.cpp
  Driver.cpp
  Files.cpp
  Inputs.cpp
  LinkedModules.cpp
  Linker.cpp
  NameGuesser.cpp
  NamePattern.cpp
  Options.cpp
  Options.inc
  Reports.cpp
  RequireScan.cpp
  Run.cpp
  Runtimes.cpp
  SearchPath.cpp
  StandIn.cpp
  Symbols.cpp)
target_include_directories(luacDriver SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(luacDriver PRIVATE
  LUAC_VERSION="${PROJECT_VERSION}"
  LUAC_LLVM_BINARY_DIR="${LUAC_LLVM_BINARY_DIR}"
  LUAC_MULTIARCH="${CMAKE_LIBRARY_ARCHITECTURE}")
target_link_libraries(luacDriver PRIVATE luacCodeGen luacDiagnose luacLLVM)
