find_path(LUAC_LLVM_TOOLS_DIR FileCheck
  HINTS ${LUAC_LLVM_BINARY_DIR})
find_program(LUAC_LIT NAMES lit llvm-lit lit.py
  HINTS ${LUAC_LLVM_TOOLS_DIR} ${LUAC_LLVM_TOOLS_DIR}/../build/utils/lit)
if(NOT LUAC_LLVM_TOOLS_DIR OR NOT LUAC_LIT)
  message(STATUS "No 'check' target: lit and FileCheck were not found")
  return()
endif()

configure_file(lit.site.cfg.py.in lit.site.cfg.py @ONLY)

add_custom_target(check
  COMMAND ${LUAC_LIT} -sv ${CMAKE_CURRENT_BINARY_DIR}
  USES_TERMINAL VERBATIM)
add_dependencies(check luac-llvm lir-opt)
