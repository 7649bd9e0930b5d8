# Defines luacLLVM: LLVM's headers and its shared library.
#
# llvm-config is asked rather than LLVM's CMake package, which insists on the
# development files of everything that the static libraries would need.

find_program(
  LUAC_LLVM_CONFIG
  NAMES llvm-config-22 llvm-config-21 llvm-config-20 llvm-config-19 llvm-config
  DOC "The llvm-config of the LLVM to build with" REQUIRED)

function(luac_ask_llvm_config variable)
  execute_process(
    COMMAND ${LUAC_LLVM_CONFIG} ${ARGN}
    OUTPUT_VARIABLE answer
    OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(${variable} "${answer}" PARENT_SCOPE)
endfunction()

luac_ask_llvm_config(LUAC_LLVM_VERSION --version)
luac_ask_llvm_config(LUAC_LLVM_BINARY_DIR --bindir)
luac_ask_llvm_config(LUAC_LLVM_INCLUDE_DIR --includedir)
luac_ask_llvm_config(LUAC_LLVM_LIBRARY --link-shared --libfiles)
luac_ask_llvm_config(llvm_flags --cppflags)

string(REGEX MATCH "^[0-9]+" LUAC_LLVM_MAJOR "${LUAC_LLVM_VERSION}")
if(LUAC_LLVM_MAJOR LESS 19)
  message(FATAL_ERROR "LLVM 19 or later is needed, but ${LUAC_LLVM_CONFIG} is "
                      "${LUAC_LLVM_VERSION}; set LUAC_LLVM_CONFIG")
endif()
message(STATUS "Using LLVM ${LUAC_LLVM_VERSION}: ${LUAC_LLVM_LIBRARY}")

separate_arguments(llvm_flags UNIX_COMMAND "${llvm_flags}")
list(FILTER llvm_flags INCLUDE REGEX "^-D")

add_library(luacLLVM INTERFACE)
target_include_directories(luacLLVM SYSTEM INTERFACE ${LUAC_LLVM_INCLUDE_DIR})
target_compile_definitions(luacLLVM INTERFACE ${llvm_flags})
target_link_libraries(luacLLVM INTERFACE ${LUAC_LLVM_LIBRARY})
