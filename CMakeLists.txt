cmake_minimum_required(VERSION 3.25)

list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_SOURCE_DIR}/cmake)
include(PreferClang)

project(luac-llvm VERSION 0.1.0 LANGUAGES C CXX)

include(BuildFlags)
if(LUAC_TARGET)
  include(TargetRuntime)
  return()
endif()

include(LuacLLVM)
include(Sanitizers)

add_subdirectory(lib)
add_subdirectory(runtime)
add_subdirectory(tools/luac-llvm)
add_subdirectory(tools/lir-opt)
add_subdirectory(tools/sanitizers)
include(Install)

# Never built: it gives the linter a command for the example.
add_library(example-host OBJECT EXCLUDE_FROM_ALL examples/host/main.cpp)
target_include_directories(example-host SYSTEM PRIVATE ${LUAC_LUA_INCLUDE_DIR})

# Last, so that it sees every target that the tests need.
add_subdirectory(test)
