add_executable(luac-llvm Main.cpp)
target_link_libraries(luac-llvm PRIVATE luacDriver)

# The driver links programs with these, and looks for them in ../lib/luac-llvm.
execute_process(
  COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.a
  OUTPUT_VARIABLE cxx_library OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT EXISTS "${cxx_library}")
  message(FATAL_ERROR "libstdc++.a was not found; the evaluator needs it")
endif()
set(archives ${LUAC_GC_LIBRARY} ${LUAC_CONTEXT_LIBRARY} ${cxx_library})
get_target_property(runtime_dir luacrt ARCHIVE_OUTPUT_DIRECTORY)
file(MAKE_DIRECTORY ${runtime_dir})
foreach(archive IN LISTS archives)
  configure_file(${archive} ${runtime_dir}/ COPYONLY)
endforeach()
add_dependencies(luac-llvm luacrt)
