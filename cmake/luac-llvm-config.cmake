# find_package(luac-llvm) defines:
#
#   luac-llvm::compiler   the luac-llvm command
#   luac-llvm::runtime    what an object made by `luac-llvm -c` links with, and
#                         Lua 5.4's headers if they are installed
#
#   add_lua_executable(<name> <script> [<module source>...]
#                      [INCLUDE_DIRECTORIES <dir>...]
#                      [MODULES <name>...]
#                      [OPTIONS <option>...])
#   add_lua_library(<name> <script> ...)   the same, for a C or C++ host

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
    -static-libgcc LINKER:--gc-sections,--as-needed
    # For shared C modules. A program that can reach none has no such symbols.
    LINKER:--export-dynamic-symbol=lua_*,--export-dynamic-symbol=luaL_*
    LINKER:--export-dynamic-symbol=luaopen_*)

  find_path(LUAC_LUA_INCLUDE_DIR lua.hpp PATH_SUFFIXES lua5.4 lua54 lua-5.4
            DOC "The folder of Lua 5.4's headers")
  if(LUAC_LUA_INCLUDE_DIR)
    target_include_directories(luac-llvm::runtime INTERFACE
                               "${LUAC_LUA_INCLUDE_DIR}")
  endif()
endfunction()

if(NOT TARGET luac-llvm::compiler)
  _luac_llvm_import()
endif()

# Sets `object` to the path of a new object.
function(_luac_llvm_compile name mode)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" ""
                        "INCLUDE_DIRECTORIES;MODULES;OPTIONS")
  if(NOT arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "The Lua target ${name} needs a script")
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
    COMMAND luac-llvm::compiler -c ${mode} -MD -MF "${object}.d" -o "${object}"
            ${flags} ${arg_OPTIONS} ${sources}
    DEPENDS luac-llvm::compiler ${sources}
    DEPFILE "${object}.d"
    COMMENT "Building Lua object ${name}.lua.o"
    VERBATIM)
  set(object "${object}" PARENT_SCOPE)
endfunction()

function(add_lua_library name)
  _luac_llvm_compile(${name} --embed ${ARGN})
  add_library(${name} STATIC "${object}")
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
  target_link_libraries(${name} PUBLIC luac-llvm::runtime)
  # The runtime's own reference is weak, which takes nothing from an archive.
  target_link_options(${name} INTERFACE LINKER:--undefined=luac_program)
endfunction()

function(add_lua_executable name)
  _luac_llvm_compile(${name} -fno-pic ${ARGN})
  add_executable(${name} "${object}")
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
  target_link_libraries(${name} PRIVATE luac-llvm::runtime)
  target_link_options(${name} PRIVATE -no-pie)
endfunction()
