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

add_subdirectory(lib)
add_subdirectory(runtime)
add_subdirectory(tools/luac-llvm)
include(Install)

# Last, so that it sees every target that the tests need.
add_subdirectory(test)
