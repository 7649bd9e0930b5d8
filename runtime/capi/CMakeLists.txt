set(sources
  Arguments.cpp
  Calls.cpp
  CFunction.cpp
  Chunks.cpp
  Crossing.cpp
  Debug.cpp
  Host.cpp
  Libraries.cpp
  Modules.cpp
  OpenModules.cpp
  Resources.cpp
  Services.cpp
  SharedLibraries.cpp
  Stack.cpp
  StandardLibraries.cpp
  State.cpp
  Strings.cpp
  Tables.cpp
  Threads.cpp
  Thunks.cpp
  Values.cpp)
target_sources(luacrt PRIVATE ${sources})

# Only the headers are needed, and the host's suit any target.
find_path(LUAC_LUA_INCLUDE_DIR lua.hpp PATHS /usr/local/include /usr/include
          PATH_SUFFIXES lua5.4 lua54 lua-5.4 NO_CMAKE_FIND_ROOT_PATH REQUIRED
          DOC "The folder of Lua 5.4's headers")
set_source_files_properties(
  ${sources} TARGET_DIRECTORY luacrt
  PROPERTIES COMPILE_OPTIONS "-isystem${LUAC_LUA_INCLUDE_DIR}")
# The compiler builds the C modules of a rock with the same headers.
set_target_properties(luacrt PROPERTIES LUA_INCLUDE_DIR ${LUAC_LUA_INCLUDE_DIR})
