add_executable(luac-llvm Main.cpp)
target_link_libraries(luac-llvm PRIVATE luacDriver)

# The driver links programs with these, and looks for them in ../lib/luac-llvm.
execute_process(
  COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.a
  OUTPUT_VARIABLE cxx_library OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT EXISTS "${cxx_library}")
  message(FATAL_ERROR "libstdc++.a was not found; the evaluator needs it")
endif()
get_target_property(runtime_dir luacrt ARCHIVE_OUTPUT_DIRECTORY)
file(MAKE_DIRECTORY ${runtime_dir})
foreach(archive IN ITEMS ${LUAC_CONTEXT_LIBRARY} ${cxx_library})
  configure_file(${archive} ${runtime_dir}/ COPYONLY)
endforeach()

# See runtime/collector/Isolation.cpp.
set(renames getenv sigaction pthread_sigmask)
list(TRANSFORM renames REPLACE ".+" "--redefine-sym=\\0=luac_collector_\\0")
add_custom_command(
  OUTPUT ${runtime_dir}/libgc.a
  COMMAND ${CMAKE_OBJCOPY} ${renames} ${LUAC_GC_LIBRARY} ${runtime_dir}/libgc.a
  DEPENDS ${LUAC_GC_LIBRARY}
  COMMENT "Renaming libgc's imports"
  VERBATIM)
add_custom_target(luacIsolatedCollector DEPENDS ${runtime_dir}/libgc.a)
add_dependencies(luac-llvm luacrt luacIsolatedCollector)
