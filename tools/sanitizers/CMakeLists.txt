# Lint needs their compile commands, so the libraries exist in every build.
add_library(luacSanitizerDefaults OBJECT EXCLUDE_FROM_ALL Defaults.cpp)
add_library(luacSanitizedPrograms OBJECT EXCLUDE_FROM_ALL Programs.cpp)
add_library(luacFrontendFuzzer OBJECT EXCLUDE_FROM_ALL FrontendFuzzer.cpp)
add_library(luacLibraryFuzzer OBJECT EXCLUDE_FROM_ALL LibraryFuzzer.cpp
            RedZones.cpp)
target_include_directories(luacLibraryFuzzer SYSTEM PRIVATE
                           ${LUAC_LUA_INCLUDE_DIR})
if(NOT LUAC_SANITIZE AND NOT LUAC_FUZZERS)
  return()
endif()

# Coroutines' frames are copied and the collector scans them, so they can have
# no red zones. Compiled code has no type signatures before its functions.
target_compile_options(luacrt PRIVATE "SHELL:-mllvm -asan-stack=0"
                       -fno-sanitize=function)
target_compile_options(luacSanitizedPrograms PRIVATE -fno-sanitize=all
                       -fno-threadsafe-statics)
target_compile_options(luacLibraryFuzzer PRIVATE -fno-sanitize=all)
target_link_libraries(luac-llvm PRIVATE luacSanitizerDefaults)
add_dependencies(luac-llvm luacSanitizedPrograms)

# The collector would scan a static sanitizer's megabytes of data as roots.
execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=lib/linux
                OUTPUT_VARIABLE sanitizer_dir OUTPUT_STRIP_TRAILING_WHITESPACE)
set(program_options -shared-libsan -Wl,-rpath,${sanitizer_dir}
    -Wl,--wrap=GC_init,--wrap=_longjmp,--wrap=__asan_handle_no_return)

# C compilers that can link this build's runtime. The tests find them first.
list(JOIN program_options "' '" quoted_options)
file(READ cc.in template)
foreach(name IN ITEMS cc gcc clang c++ g++ clang++)
  string(CONFIGURE "${template}" script @ONLY)
  file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/bin/${name} CONTENT "${script}"
       FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
endforeach()

if(NOT LUAC_FUZZERS)
  return()
endif()

add_executable(fuzz-frontend)
target_link_libraries(fuzz-frontend PRIVATE luacFrontendFuzzer luacDiagnose)
target_link_options(fuzz-frontend PRIVATE -fsanitize=fuzzer)

find_program(LUAC_PLAIN_COMPILER luac-llvm REQUIRED
             DOC "An ordinary build of this compiler")
add_custom_command(
  OUTPUT library.o
  COMMAND ${LUAC_PLAIN_COMPILER} --embed -c
          ${CMAKE_CURRENT_SOURCE_DIR}/library.lua -o library.o
  DEPENDS library.lua ${LUAC_PLAIN_COMPILER}
  VERBATIM)
add_executable(fuzz-library library.o)
target_link_libraries(fuzz-library PRIVATE luacLibraryFuzzer luacSanitizerDefaults
  luacSanitizedPrograms luacrt ${LUAC_GC_LIBRARY} ${LUAC_CONTEXT_LIBRARY})
target_link_options(fuzz-library PRIVATE -fsanitize=fuzzer -static-libstdc++
  ${program_options}
  -Wl,--wrap=mmap,--wrap=GC_generic_malloc,--wrap=GC_gcollect)
