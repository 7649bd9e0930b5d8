option(LUAC_WERROR "Treat compiler warnings as errors" OFF)
option(LUAC_ASSERTIONS "Keep the assertions of the compiler and the runtime" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Sections let the linker drop what a program cannot reach. Contraction would
# round floats differently from the reference interpreter.
add_compile_options(-Wall -Wextra -fno-exceptions -fno-rtti -ffunction-sections
                    -fdata-sections -ffp-contract=off)
# Installing a package may replace a system header with the same text, which
# would otherwise make the precompiled headers an error.
add_compile_options("$<$<COMPILE_LANG_AND_ID:CXX,Clang>:SHELL:-Xclang -fno-pch-timestamp>")
# This follows the build type's own flags, and so undoes their -DNDEBUG.
if(LUAC_ASSERTIONS)
  add_compile_options(-UNDEBUG)
endif()
if(LUAC_WERROR)
  add_compile_options(-Werror)
endif()

include_directories(${PROJECT_SOURCE_DIR}/lib ${PROJECT_SOURCE_DIR}/runtime)
