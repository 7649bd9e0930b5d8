add_library(luacSema STATIC
  ConstantData.cpp
  ConstantFold.cpp
  Describe.cpp
  Evaluation.cpp
  Frontend.cpp
  Sema.cpp
  SemaJumps.cpp
  SemaLegacy.cpp)
target_link_libraries(luacSema PUBLIC luacParse)
target_precompile_headers(luacSema REUSE_FROM luacBasic)

add_subdirectory(Diagnose)
