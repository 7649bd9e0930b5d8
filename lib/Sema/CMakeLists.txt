add_library(luacSema STATIC
  ConstantData.cpp
  ConstantFold.cpp
  Describe.cpp
  Diagnose.cpp
  Frontend.cpp
  Sema.cpp
  SemaJumps.cpp
  SemaLegacy.cpp)
target_link_libraries(luacSema PUBLIC luacParse)
