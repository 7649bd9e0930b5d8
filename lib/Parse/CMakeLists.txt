add_library(luacParse STATIC
  ParseExpr.cpp
  Parser.cpp
  ParseShorthand.cpp
  ParseStmt.cpp)
target_link_libraries(luacParse PUBLIC luacAST luacLex)
target_precompile_headers(luacParse REUSE_FROM luacBasic)
