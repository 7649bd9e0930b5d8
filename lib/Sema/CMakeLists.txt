add_library(luacSema STATIC
  ConstantData.cpp
  ConstantFold.cpp
  Describe.cpp
  Frontend.cpp
  Sema.cpp
  SemaJumps.cpp)
target_link_libraries(luacSema PUBLIC luacParse)
