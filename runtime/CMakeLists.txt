# Everything that a compiled program may link, as one archive beside the
# compiler. It must need nothing at run time but the C library.

set(LUAC_RUNTIME_DIR ${PROJECT_BINARY_DIR}/lib/luac-llvm)

add_library(luacrt STATIC)
set_target_properties(luacrt PROPERTIES ARCHIVE_OUTPUT_DIRECTORY
                                        ${LUAC_RUNTIME_DIR})

# For another target, TargetRuntime.cmake builds these libraries.
if(NOT LUAC_TARGET)
  find_path(LUAC_GC_INCLUDE_DIR gc/gc.h REQUIRED)
  find_library(LUAC_GC_LIBRARY libgc.a REQUIRED)
  find_library(LUAC_CONTEXT_LIBRARY libboost_context.a REQUIRED)
  target_include_directories(luacrt SYSTEM PRIVATE ${LUAC_GC_INCLUDE_DIR})
  target_compile_definitions(luacrt PRIVATE GC_THREADS GC_NO_THREAD_REDIRECTS)
endif()

# Fortified longjmp refuses to run on a stack that it does not know.
target_compile_options(
  luacrt PRIVATE -fvisibility=hidden -fno-threadsafe-statics -fno-math-errno
                 -fno-strict-aliasing -fno-stack-protector -U_FORTIFY_SOURCE
                 # Value and Results are plain pairs of words.
                 $<$<CXX_COMPILER_ID:Clang>:-Wno-return-type-c-linkage>)

# Reading these takes most of the time that a small file needs.
target_precompile_headers(luacrt PRIVATE <algorithm> <array> <bit> <cmath>
  <cstdio> <cstring> <optional> <span> <string> <string_view> <vector>)

add_subdirectory(objects)
add_subdirectory(collector)
add_subdirectory(execution)
add_subdirectory(coroutines)
add_subdirectory(operators)
add_subdirectory(meta)
add_subdirectory(stdlib)
add_subdirectory(debug)
add_subdirectory(profile)
add_subdirectory(eval)
add_subdirectory(capi)

# `load` runs the compiler's own front end, and the core shares its numerals.
foreach(part IN ITEMS Basic Lex Parse Sema)
  target_sources(luacrt PRIVATE $<TARGET_OBJECTS:luac${part}>)
endforeach()
