# Builds nothing but the runtime and its libraries, for the LUAC_TARGET that a
# toolchain file names. See docs/cross-compiling.md.

enable_language(ASM)

set(LUAC_GC_SOURCE_DIR "" CACHE PATH "The sources of libgc 8.2 or later")
set(LUAC_CONTEXT_SOURCE_DIR "" CACHE PATH "The sources of Boost.Context")
if(NOT EXISTS "${LUAC_GC_SOURCE_DIR}/extra/gc.c"
   OR NOT EXISTS "${LUAC_CONTEXT_SOURCE_DIR}/src/asm")
  message(FATAL_ERROR "Set LUAC_GC_SOURCE_DIR and LUAC_CONTEXT_SOURCE_DIR")
endif()

add_compile_options(${LUAC_TARGET_FLAGS})
add_compile_definitions(_FILE_OFFSET_BITS=64)
if(WIN32)
  # The system's own printf is not C99's.
  add_compile_definitions(__USE_MINGW_ANSI_STDIO=1 _POSIX_THREAD_SAFE_FUNCTIONS
                          GC_NOT_DLL NOMINMAX WIN32_LEAN_AND_MEAN)
else()
  add_compile_definitions(_TIME_BITS=64)
endif()
set(CMAKE_LIBRARY_ARCHITECTURE ${LUAC_TARGET})

# These headers of the host suit any target, unlike their neighbours.
set(LUAC_GC_INCLUDE_DIR ${PROJECT_BINARY_DIR}/include)
file(MAKE_DIRECTORY ${LUAC_GC_INCLUDE_DIR})
foreach(name IN ITEMS boost fast_float gc xxhash.h)
  find_path(LUAC_FOLDER_OF_${name} ${name} PATHS /usr/local/include /usr/include
            NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${LUAC_FOLDER_OF_${name}}/${name}
       ${LUAC_GC_INCLUDE_DIR}/${name} SYMBOLIC)
endforeach()
# Debian's luaconf.h includes this, for search paths that are not used here.
file(TOUCH ${LUAC_GC_INCLUDE_DIR}/lua5.4-deb-multiarch.h)
include_directories(SYSTEM ${LUAC_GC_INCLUDE_DIR})

add_library(gc STATIC ${LUAC_GC_SOURCE_DIR}/extra/gc.c)
target_include_directories(gc PRIVATE ${LUAC_GC_SOURCE_DIR}/include)
target_compile_options(gc PRIVATE -w -fno-strict-aliasing)
# Its usual way of clearing dead frames assumes that there is only one stack.
target_compile_definitions(gc PRIVATE
  ALWAYS_SMALL_CLEAR_STACK NO_EXECUTE_PERMISSION NO_MSGBOX_ON_ERROR USE_MUNMAP
  $<$<NOT:$<BOOL:${WIN32}>>:USE_MMAP>
  $<$<EQUAL:${CMAKE_SIZEOF_VOID_P},8>:LARGE_CONFIG>)
# See runtime/collector/Isolation.cpp.
target_compile_definitions(gc PRIVATE getenv=luac_collector_getenv)

set(switches make jump)
list(TRANSFORM switches PREPEND ${LUAC_CONTEXT_SOURCE_DIR}/src/asm/)
list(TRANSFORM switches APPEND _${LUAC_CONTEXT_FLAVOR})
add_library(boost_context STATIC ${switches})
set_source_files_properties(${switches} PROPERTIES LANGUAGE ASM)
target_compile_options(boost_context PRIVATE -w -x assembler-with-cpp)

foreach(part IN ITEMS Basic Lex Parse Sema)
  add_subdirectory(lib/${part})
endforeach()
add_subdirectory(lib/AST EXCLUDE_FROM_ALL)
add_subdirectory(runtime)

if(CMAKE_SYSROOT)
  set(sysroot --sysroot=${CMAKE_SYSROOT})
endif()
execute_process(
  COMMAND ${CMAKE_CXX_COMPILER} --target=${CMAKE_CXX_COMPILER_TARGET}
          ${sysroot} -print-file-name=libstdc++.a
  OUTPUT_VARIABLE cxx_library OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT EXISTS "${cxx_library}")
  message(FATAL_ERROR "${LUAC_TARGET}'s libstdc++.a was not found")
endif()
file(REAL_PATH ${cxx_library} cxx_library)

install(TARGETS luacrt gc boost_context DESTINATION lib/luac-llvm/${LUAC_TARGET})
install(FILES ${cxx_library} DESTINATION lib/luac-llvm/${LUAC_TARGET})
