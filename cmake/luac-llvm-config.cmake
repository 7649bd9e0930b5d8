# find_package(luac-llvm) defines:
#
#   luac-llvm::compiler   the luac-llvm command
#   luac-llvm::runtime    what an object made by `luac-llvm -c` links with
#
#   add_lua_executable(<name> <script> [<module source>...]
#                      [INCLUDE_DIRECTORIES <dir>...]
#                      [MODULES <name>...]
#                      [OPTIONS <option>...])

if(CMAKE_VERSION VERSION_LESS 3.20)
  set(luac-llvm_FOUND FALSE)
  set(luac-llvm_NOT_FOUND_MESSAGE "luac-llvm needs CMake 3.20 or later")
  return()
endif()
cmake_policy(VERSION 3.20...3.25)

# The C compiler links the executables.
enable_language(C)

function(_luac_llvm_import)
  get_filename_component(prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." REALPATH)
  add_executable(luac-llvm::compiler IMPORTED)
  set_target_properties(luac-llvm::compiler PROPERTIES
    IMPORTED_LOCATION "${prefix}/bin/luac-llvm")

  set(archives libluacrt.a libgc.a libboost_context.a libstdc++.a)
  list(TRANSFORM archives PREPEND "${prefix}/lib/luac-llvm/")
  add_library(luac-llvm::runtime INTERFACE IMPORTED)
  target_link_libraries(luac-llvm::runtime INTERFACE ${archives} m pthread dl)
  target_link_options(luac-llvm::runtime INTERFACE
    -static-libgcc LINKER:--gc-sections,--as-needed)
endfunction()

if(NOT TARGET luac-llvm::compiler)
  _luac_llvm_import()
endif()

function(add_lua_executable name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" ""
                        "INCLUDE_DIRECTORIES;MODULES;OPTIONS")
  if(NOT arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "add_lua_executable(${name}) needs a script")
  endif()

  set(sources)
  foreach(source IN LISTS arg_UNPARSED_ARGUMENTS)
    get_filename_component(source "${source}" ABSOLUTE)
    list(APPEND sources "${source}")
  endforeach()
  set(flags ${arg_MODULES})
  list(TRANSFORM flags PREPEND --module=)
  foreach(folder IN LISTS arg_INCLUDE_DIRECTORIES)
    get_filename_component(folder "${folder}" ABSOLUTE)
    list(APPEND flags "-I${folder}")
  endforeach()

  set(object "${CMAKE_CURRENT_BINARY_DIR}/${name}.lua.o")
  add_custom_command(
    OUTPUT "${object}"
    COMMAND luac-llvm::compiler -c -fno-pic -MD -MF "${object}.d" -o "${object}"
            ${flags} ${arg_OPTIONS} ${sources}
    DEPENDS luac-llvm::compiler ${sources}
    DEPFILE "${object}.d"
    COMMENT "Building Lua object ${name}.lua.o"
    VERBATIM)

  add_executable(${name} "${object}")
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
  target_link_libraries(${name} PRIVATE luac-llvm::runtime)
  target_link_options(${name} PRIVATE -no-pie)
endfunction()
