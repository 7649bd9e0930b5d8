add_library(luacLIRGen STATIC
  GenExpr.cpp
  GenFrame.cpp
  GenFunction.cpp
  GenStmt.cpp
  GenTable.cpp
)
target_link_libraries(luacLIRGen PUBLIC luacLIR)
target_precompile_headers(luacLIRGen REUSE_FROM luacLIR)
