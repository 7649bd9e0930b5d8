find_program(LUAC_TABLEGEN llvm-tblgen PATHS ${LUAC_LLVM_BINARY_DIR}
             NO_DEFAULT_PATH REQUIRED)
add_custom_command(
  OUTPUT Options.inc
  COMMAND ${LUAC_TABLEGEN} -gen-opt-parser-defs -I ${LUAC_LLVM_INCLUDE_DIR}
          ${CMAKE_CURRENT_SOURCE_DIR}/Options.td -o Options.inc
  DEPENDS Options.td
  VERBATIM)

add_library(luacDriver STATIC
  DependencyFile.cpp
  Driver.cpp
  Inputs.cpp
  Options.cpp
  Options.inc
  Profiles.cpp
  Reports.cpp
  Rocks.cpp
  Run.cpp)
target_include_directories(luacDriver SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(luacDriver PRIVATE LUAC_VERSION="${PROJECT_VERSION}")
target_link_libraries(luacDriver PRIVATE luacLink luacModules)
target_precompile_headers(luacDriver REUSE_FROM luacSupport)
