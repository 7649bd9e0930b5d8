# Recovery from syntax errors, and warnings. Only the compiler links this part,
# so `load` does not pay for it.
add_library(luacDiagnose STATIC EXCLUDE_FROM_ALL
  CertainFailures.cpp
  Diagnose.cpp
  OpenBlock.cpp
  Recovery.cpp
  Repairs.cpp)
target_link_libraries(luacDiagnose PUBLIC luacSema)
target_precompile_headers(luacDiagnose REUSE_FROM luacBasic)
